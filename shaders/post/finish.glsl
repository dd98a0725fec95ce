// The two ends of the last pass.
#include "lib/noise.glsl"
#include "lib/texel.glsl"

uniform sampler2D u_picture;
uniform float u_least_alpha; // 1 for a solid scene, whose alpha means something else
uniform float u_dither; // in the screen's range: one level, or 0 to leave colours as they are

out vec4 colour;

vec3 picture_here() {
    return clamp(texel_at(u_picture, gl_FragCoord.xy).rgb, 0.0, 1.0);
}

void write_dithered(vec3 screen) {
    float alpha = max(texel_at(u_picture, gl_FragCoord.xy).a, u_least_alpha);
    colour = vec4(screen + u_dither * (pixel_noise(gl_FragCoord.xy) - 0.5), alpha);
}
