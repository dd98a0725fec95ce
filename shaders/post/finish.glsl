// The two ends of the last pass.
#include "lib/noise.glsl"

uniform sampler2D u_picture;
uniform float u_least_alpha; // 1 for a solid scene, whose alpha means something else
uniform float u_dither; // in the screen's range: one level, or 0 to leave colours as they are

out vec4 colour;

vec3 picture_here() {
    return clamp(texelFetch(u_picture, ivec2(gl_FragCoord.xy), 0).rgb, 0.0, 1.0);
}

void write_dithered(vec3 screen) {
    float alpha = max(texelFetch(u_picture, ivec2(gl_FragCoord.xy), 0).a, u_least_alpha);
    colour = vec4(screen + u_dither * (pixel_noise(gl_FragCoord.xy) - 0.5), alpha);
}
