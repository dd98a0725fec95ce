// Smooths edges by blending each frame, whose rays are shifted a little, with where the same surface was in the last.
// The old colour is held within the new frame's colours nearby, so what has changed leaves no trail.
#include "tracer/camera.glsl"

uniform sampler2D u_current, u_history;
uniform vec3 u_eye_moved; // since the last frame
uniform mat3 u_last_view; // from a direction to the last frame's 0 to 1 coordinates, times its depth
uniform float u_keep;

out vec4 colour;

void main() {
    ivec2 here = ivec2(gl_FragCoord.xy), last = textureSize(u_current, 0) - 1;
    vec4 centre = texelFetch(u_current, here, 0);
    vec4 left = texelFetch(u_current, ivec2(max(here.x - 1, 0), here.y), 0);
    vec4 right = texelFetch(u_current, ivec2(min(here.x + 1, last.x), here.y), 0);
    vec4 below = texelFetch(u_current, ivec2(here.x, max(here.y - 1, 0)), 0);
    vec4 above = texelFetch(u_current, ivec2(here.x, min(here.y + 1, last.y)), 0);
    vec4 low = min(centre, min(min(left, right), min(below, above)));
    vec4 high = max(centre, max(max(left, right), max(below, above)));

    // The nearest depth, so that a silhouette moves with the solid and not with the sky.
    vec3 projected = u_last_view * (u_eye_moved + ray_through(gl_FragCoord.xy) * low.a);
    vec2 place = projected.xy / max(projected.z, 1e-12);
    bool was_seen = projected.z > 0.0 && all(lessThan(abs(place - 0.5), vec2(0.5)));
    vec3 old = clamp(textureLod(u_history, clamp(place, 0.0, 1.0), 0.0).rgb, low.rgb, high.rgb);
    colour = vec4(was_seen && u_keep > 0.0 ? mix(centre.rgb, old, u_keep) : centre.rgb, 1.0);
}
