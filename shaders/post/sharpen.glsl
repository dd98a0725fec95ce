// Gives back the detail that blending sparse rays takes from the live picture.
uniform float u_sharpening;

const vec3 GREY = vec3(0.3, 0.5, 0.2);
// Below this grey, a change is added to every channel alike. Above it the colour is scaled, which keeps its hue.
const float DARK = 0.047;

float grey_at(sampler2D picture, ivec2 pixel) {
    return dot(GREY, texelFetch(picture, pixel, 0).rgb);
}

// Along each axis the gentler of a pixel's two slopes bounds its change, so the flat side of an edge gets no halo.
vec3 sharpened(sampler2D picture) {
    ivec2 here = ivec2(gl_FragCoord.xy), low = max(here - 1, 0), high = min(here + 1, textureSize(picture, 0) - 1);
    vec3 colour = texelFetch(picture, here, 0).rgb;
    float grey = dot(GREY, colour);
    vec2 rise = grey - vec2(grey_at(picture, ivec2(low.x, here.y)), grey_at(picture, ivec2(here.x, low.y)));
    vec2 fall = grey - vec2(grey_at(picture, ivec2(high.x, here.y)), grey_at(picture, ivec2(here.x, high.y)));
    vec2 bound = 1.5 * min(abs(rise), abs(fall));
    vec2 change = clamp(0.25 * u_sharpening * (rise + fall), -bound, bound);
    return clamp(colour + (colour + DARK) * (change.x + change.y) / (max(grey, 0.0) + DARK), 0.0, 1.0);
}
