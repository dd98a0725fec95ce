// Marching, and the surface's shape where a march ends.
#include "bounds.glsl"
#include "cut.glsl"
#include "lib/texel.glsl"

uniform float u_detail; // a ray has hit when it is this near the surface, per unit of its length
uniform float u_impatience; // how fast that grows for a ray that creeps on while its neighbours wait
uniform float u_stride;
uniform bool u_counts_steps; // The picture shows their count from the eye, so no stretch of a ray may be skipped.

#ifdef COUNTING
layout(location = 3) out float evaluations;
#else
float evaluations; // which nothing reads
#endif

Bounds prepare() {
    evaluations = 0.0;
    Bounds bounds = scene_prepare();
    bounds.stride *= u_stride;
    place_cut(bounds);
    return bounds;
}

float distance_at(vec3 p) {
    evaluations += 1.0;
    return max(scene_probe(p).distance, beyond_cut(p));
}

// Never finer than floats can tell apart.
float hit_tolerance(float travelled) {
    return max(u_detail * travelled, 4e-7 * (length(u_eye) + travelled) + 1e-12);
}

// How far the coarser pass, whose tiles are so many of these fragments wide, found the way clear, and how many plain
// steps lead there.
vec2 start_at(sampler2D coarser, int tile) {
    return texel_at(coarser, floor(gl_FragCoord.xy / float(max(tile, 1))) + 0.5).rg;
}

// In a live picture that moves, shadows and reflections are traced more coarsely.
bool is_hurried() {
    return u_impatience > 0.0;
}

float impatience_after(float whole_steps) {
    return 1.0 + u_impatience * max(whole_steps - 12.0, 0.0);
}

// Sphere tracing (Hart). The tolerance starts at `tolerance` and widens by `widening` for each unit travelled. A ray
// that runs out of steps is creeping along the surface, so it counts as a hit.
//
// With `boldness` 1, steps lengthen to where the next empty ball should just touch this one, going by how fast the gap
// has been closing (Ban and Valasek). A step whose balls do not touch is taken back, so nothing is passed through.
float march(vec3 origin, vec3 ray, Span span, float stride, float boldness, float tolerance, float widening,
            int most_steps, out float steps_taken) {
    float along = span.near, clear = 0.0, leap = 0.0, slope = -1.0, boost = 0.0, plain_steps = 0.0, gap, allowed;
    int steps = 0;
    bool hit;
    // The test stands at the loop's end: a software rasteriser would otherwise run the body once more for nothing.
    do {
        gap = distance_at(origin + ray * (along + leap));
        float ahead = stride * gap;
        bool touches = leap <= clear + max(ahead, 0.0);
        slope = touches && leap > 0.0 ? mix(slope, (ahead - clear) / leap, 0.7) : -1.0;
        along += touches ? leap : 0.0;
        // A long step is worth so many plain ones, to first order in the slope.
        plain_steps += touches ? boost * (1.0 - 0.5 * slope * (boost - 1.0)) : 0.0;
        clear = touches ? ahead : clear;
        allowed = (tolerance + widening * along) * impatience_after(float(steps) * stride);
        hit = touches && gap < allowed;
        boost = 1.0 + boldness * clamp((1.0 + slope) / (1.0 - min(slope, 0.0)), 0.0, 1.0);
        leap = clear * boost;
    } while (!hit && along + clear < span.far && ++steps < most_steps);
    // These are worked out again, since Mesa's Vulkan driver for the CPU lets them run on after the loop has ended.
    gap = clear / stride;
    allowed = (tolerance + widening * along) * impatience_after(float(steps) * stride);
    hit = gap < allowed;
    // The last move settles on one level just inside the tolerance, so that step counts leave no bands.
    // The last step counts in part, by how far past the tolerance it went.
    steps_taken = (u_counts_steps && boldness > 0.0 ? plain_steps : float(steps)) + clamp(2.0 * gap / allowed - 1.0, 0.0, 1.0);
    along += hit ? max(gap - 0.8 * allowed, -allowed) : clear;
    return along < span.far ? max(along, 0.0) : MISS;
}

vec3 unit_or(vec3 direction, vec3 fallback) {
    direction /= max(max(abs(direction.x), abs(direction.y)), max(abs(direction.z), 1e-30));
    return dot(direction, direction) > 0.5 ? normalize(direction) : fallback;
}

#ifdef EXACT_NORMALS
vec3 surface_normal(vec3 p, float reach, vec3 fallback, out Probe found) {
    evaluations += 2.0;
    found = scene_probe(p);
    return beyond_cut(p) > found.distance ? cut_normal(p) : unit_or(scene_normal(p), fallback);
}
#else
// From four probes on a tetrahedron, whose mean also gives colours that are filtered to the pixel.
vec3 surface_normal(vec3 p, float reach, vec3 fallback, out Probe found) {
    vec3 gradient = vec3(0.0);
    found = Probe(0.0, true, 0.0, 0.0, vec3(0.0));
    evaluations += 4.0;
    int corner = 0;
    do {
        vec2 signs = vec2(corner & 1, corner >> 1) * 2.0 - 1.0;
        vec3 offset = vec3(signs, signs.x * signs.y), place = p + offset * (0.58 * reach);
        Probe probe = scene_probe(place);
        gradient += offset * max(probe.distance, beyond_cut(place));
        found.hue += 0.25 * probe.hue;
        found.glow += 0.25 * probe.glow;
        found.orbit += 0.25 * probe.orbit;
    } while (++corner < 4);
    return unit_or(gradient, fallback);
}
#endif
