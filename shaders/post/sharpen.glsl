// Gives back the detail that blending sparse rays takes from the live picture.
#include "lib/texel.glsl"

uniform float u_sharpening;

const vec3 GREY = vec3(0.3, 0.5, 0.2);
// Below this grey, a change is added to every channel alike. Above it the colour is scaled, which keeps its hue.
const float DARK = 0.047;

float grey_beside(sampler2D picture, float right, float up) {
    return dot(GREY, texel_at(picture, gl_FragCoord.xy + vec2(right, up)).rgb);
}

// Along each axis the gentler of a pixel's two slopes bounds its change, so the flat side of an edge gets no halo.
vec3 sharpened(sampler2D picture) {
    vec3 colour = texel_at(picture, gl_FragCoord.xy).rgb;
    float grey = dot(GREY, colour);
    vec2 rise = grey - vec2(grey_beside(picture, -1.0, 0.0), grey_beside(picture, 0.0, -1.0));
    vec2 fall = grey - vec2(grey_beside(picture, 1.0, 0.0), grey_beside(picture, 0.0, 1.0));
    vec2 bound = 2.0 * min(abs(rise), abs(fall));
    vec2 change = clamp(0.25 * u_sharpening * (rise + fall), -bound, bound);
    return clamp(colour + (colour + DARK) * ((change.x + change.y) / (max(grey, 0.0) + DARK)), 0.0, 1.0);
}
