// The pre-pass: how far all the rays of a tile can go together. It marches one cone wide enough to hold them, and stops
// while the cone is still clear, so that no ray begins inside the surface.
#include "trace.glsl"

uniform float u_tile;       // this pass's tile, in rays
uniform int u_coarser_tile; // how many of these tiles span one of the pass before; 0 if this is the first
uniform float u_girth;      // 1, or more for a cone that stops further from the surface
uniform sampler2D u_start;

layout(location = 0) out vec2 result; // as start_at gives it

// How many plain steps a move is worth, if the length of one goes evenly from `before` to `after` along it. A move as
// long as `before` is worth just one.
float plain_steps_in(float move, float before, float after) {
    after = max(after, 0.0);
    return move > 0.0 ? (2.0 * move + after - before) / (before + after) : 0.0;
}

void main() {
    Bounds bounds = prepare();
    vec3 ray = ray_through(gl_FragCoord.xy * u_tile);
    float widening = 0.5 * (u_tile - 1.0) * u_girth * length(u_cell) + u_detail;
    Span span = span_within(bounds, u_eye, ray, 1.5 * widening * farthest(bounds));
    vec2 start = u_coarser_tile > 0 ? start_at(u_start, u_coarser_tile) : vec2(0.0);
    span.near = u_counts_steps ? start.x : max(span.near, start.x);

    bool empty = span.near >= span.far;
    float along = empty ? farthest(bounds) * 4.0 : span.near, advance = 0.0, gap = 0.0, plain_steps = start.y;
    int steps = 96;
    do {
        float last_gap = gap, radius = widening * along;
        gap = bounds.stride * distance_at(u_eye + ray * along);
        plain_steps += plain_steps_in(advance, last_gap, gap);
        // The empty ball holds the cone's whole cross-section for this far ahead.
        advance = max(gap - radius, 0.0) / (1.0 + widening);
        along += advance;
    } while (advance > 0.25 * widening * along && along < span.far && --steps > 0);
    result = vec2(along < span.far ? along : MISS, plain_steps + plain_steps_in(advance, gap, gap));
}
