// The view and the colours of a flat scene. It reads the scene's centre and zoom. At zoom 0 the picture's shorter side
// runs from -1 to 1, unless the scene defines HALF_WIDTH.
#include "noise.glsl"
#include "palette.glsl"

uniform vec2 u_jitter;     // where in the pixel this sample of a rendered file lies
uniform bool u_inspecting; // /look/view is not `lit`
uniform float u_exposure;
uniform vec3 u_key_colour, u_sky_high, u_sky_low;

// A pixel's width.
float plane_pixel() {
#ifdef HALF_WIDTH
    return 2.0 * HALF_WIDTH * exp2(-zoom) / RENDERSIZE.x;
#else
    return 2.0 * exp2(-zoom) / min(RENDERSIZE.x, RENDERSIZE.y);
#endif
}

// From the centre, so that it keeps its precision in a deep zoom.
vec2 plane_offset() {
    return (gl_FragCoord.xy + u_jitter - 0.5 * RENDERSIZE) * plane_pixel();
}

vec2 plane_point() {
    return centre + plane_offset();
}

// The share of a pixel that a shape covers, from the distance to its edge in pixels, which is negative inside.
float coverage(float distance) {
    return clamp(0.5 - distance, 0.0, 1.0);
}

// The palette seen from afar, for detail that is finer than a pixel.
vec3 palette_mean() {
    return 0.2 * (u_palette[0] + u_palette[1] + u_palette[2] + u_palette[3] + u_palette[4]);
}

// Dims the corners a little.
float vignette() {
    vec2 across = gl_FragCoord.xy / RENDERSIZE - 0.5;
    return 1.0 - 0.9 * dot(across, across);
}

// From linear light to the screen, dithered.
vec4 shown(vec3 light) {
    return vec4(sqrt(clamp(light * u_exposure, 0.0, 1.0)) + (pixel_noise(gl_FragCoord.xy) - 0.5) / 255.0, 1.0);
}
