// How far each pixel's ray goes. The depth buffer marks the hits, so that later passes run only there.
#include "settled.glsl"
#include "trace.glsl"

uniform int u_coarser_tile; // the pre-pass's tile in pixels; 0 is the plain march, with no pre-pass and no bounds
uniform sampler2D u_start;

// The ray's length, its depth into the scene, its count of steps, and the furthest that it could have gone.
layout(location = 0) out vec4 result;

void main() {
    if (has_settled()) discard;
    Bounds bounds = prepare();
    vec3 ray = ray_through(gl_FragCoord.xy);
    Span span = Span(0.0, farthest(bounds));
    vec2 start = vec2(0.0);
    if (u_coarser_tile > 0) {
        span = span_within(bounds, u_eye, ray, 4.0 * u_detail * span.far);
        start = start_at(u_start, u_coarser_tile);
        span.near = u_counts_steps ? start.x : max(span.near, start.x);
    }
    if (span.near >= span.far) span = Span(farthest(bounds) * 4.0, 0.0);
    float boldness = u_coarser_tile > 0 ? 0.7 : 0.0, steps;
    float travelled = march(u_eye, ray, span, bounds.stride, boldness, hit_tolerance(0.0), max(u_detail, 4e-7),
                            int(512.0 / u_stride), steps);
    result = vec4(travelled, clamp(depth_in_scene(bounds, travelled), 0.0, 1e4), (start.y + steps) * bounds.stride,
                  farthest(bounds));
    gl_FragDepth = travelled < MISS ? 0.0 : 1.0;
}
