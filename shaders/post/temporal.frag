// Makes a whole, smooth picture from half of its pixels and the frame before. Each pixel is blended with where the same
// surface was in that frame. The old colour is held within the new colours nearby, so what has changed leaves no trail.
#include "tracer/camera.glsl"

uniform sampler2D u_current, u_history;
uniform vec3 u_eye_moved; // since the last frame
uniform mat3 u_last_view; // from a direction to the last frame's 0 to 1 coordinates, times its depth
uniform vec2 u_keep;      // the past's share in a pixel that was traced, and in one that was not

out vec4 colour;

vec4 traced_at(ivec2 pixel) {
    return texelFetch(u_current, clamp(ivec2(pixel.x, pixel.y >> 1), ivec2(0), textureSize(u_current, 0) - 1), 0);
}

void main() {
    ivec2 here = ivec2(gl_FragCoord.xy);
    int traced = ((here.x + here.y + u_field) & 1) ^ 1;
    // The four nearest traced pixels lie on the diagonals of a traced one, and beside one that was not.
    ivec2 across = ivec2(1, traced), upward = ivec2(-traced, 1);
    vec4 centre = traced_at(here);
    vec4 left = traced_at(here - across), right = traced_at(here + across);
    vec4 below = traced_at(here - upward), above = traced_at(here + upward);
    vec4 low = min(centre, min(min(left, right), min(below, above)));
    vec4 high = max(centre, max(max(left, right), max(below, above)));
    // Filling in along an edge, and not across it, keeps the edge sharp.
    float step_across = abs(left.g - right.g) + 0.02, step_upward = abs(below.g - above.g) + 0.02;
    vec3 between = 0.5 * mix(left.rgb + right.rgb, below.rgb + above.rgb, step_across / (step_across + step_upward));
    // With little of the past to fill the gaps, a thin line would break into dots unless it is softened.
    vec3 now = mix(centre.rgb, between, traced == 1 ? max(0.45 - 0.7 * u_keep.x, 0.0) : 1.0);

    // The nearest depth, so that a silhouette moves with the solid and not with the sky.
    vec3 projected = u_last_view * (u_eye_moved + ray_through(gl_FragCoord.xy) * low.a);
    vec2 place = projected.xy / max(projected.z, 1e-12);
    bool was_seen = projected.z > 0.0 && all(lessThan(abs(place - 0.5), vec2(0.5)));
    vec3 old = clamp(textureLod(u_history, clamp(place, 0.0, 1.0), 0.0).rgb, low.rgb, high.rgb);
    colour = vec4(mix(now, old, was_seen ? (traced == 1 ? u_keep.x : u_keep.y) : 0.0), 1.0);
}
