// The pre-pass: how far all the rays of a tile can go together. It marches one cone wide enough to hold them, and stops
// while the cone is still clear, so that no ray begins inside the surface.
#include "trace.glsl"

uniform float u_tile;       // this pass's tile, in rays
uniform int u_coarser_tile; // how many of these tiles span one of the pass before; 0 if this is the first
uniform sampler2D u_start;

layout(location = 0) out float clear_until;

void main() {
    Bounds bounds = prepare();
    vec3 ray = ray_through(gl_FragCoord.xy * u_tile);
    float widening = 0.5 * (u_tile - 1.0) * length(u_cell) + u_detail;
    Span span = span_within(bounds, u_eye, ray, 1.5 * widening * farthest(bounds));
    if (u_coarser_tile > 0)
        span.near = max(span.near, start_at(u_start, u_coarser_tile));

    bool empty = span.near >= span.far;
    float along = empty ? farthest(bounds) * 4.0 : span.near, advance;
    int steps = 96;
    do {
        float gap = bounds.stride * distance_at(u_eye + ray * along), radius = widening * along;
        // The empty ball holds the cone's whole cross-section for this far ahead.
        advance = max(gap - radius, 0.0) / (1.0 + widening);
        along += advance;
    } while (advance > 0.25 * widening * along && along < span.far && --steps > 0);
    clear_until = along < span.far ? along : MISS;
}
