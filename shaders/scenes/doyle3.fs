/*{
    "DESCRIPTION": "A Doyle spiral of spheres, flowing from one eye into the other without end",
    "CREDIT": "Peter Doyle; the construction is Risto A. Paju's",
    "ISFVSN": "2",
    "SOLID": true,
    "NUMBER": 9,
    "INPUTS": [
        {"NAME": "spiral", "TYPE": "long", "DEFAULT": 1, "CONSTANT": true, "VALUES": [0, 1],
         "LABELS": ["single", "double"], "LABEL": "One eye, or two"},
        {"NAME": "p", "TYPE": "long", "DEFAULT": 6, "MIN": 4, "MAX": 12, "LEGAL": [0, 64],
         "LABEL": "The arms of one family"},
        {"NAME": "q", "TYPE": "long", "DEFAULT": 11, "MIN": 6, "MAX": 20, "LEGAL": [1, 64], "LABEL": "And of another"},
        {"NAME": "flow", "TYPE": "point2D", "DEFAULT": [0.25, 0], "MIN": -1, "MAX": 1, "LEGAL": [-100, 100],
         "RATE_OF": "slide", "LABEL": "Spheres a second along each family; along one alone, its arms stand still"},
        {"NAME": "slide", "TYPE": "point2D", "DEFAULT": [0, 0], "MIN": 0, "MAX": 1, "CYCLIC": true,
         "LABEL": "How far the lattice has slid"},
        {"NAME": "size", "TYPE": "float", "DEFAULT": 1, "MIN": 0.6, "MAX": 1.1, "LEGAL": [0.01, 1.15],
         "LABEL": "Of the spheres; at 1 they touch"},
        {"NAME": "eyes", "TYPE": "float", "DEFAULT": 0.6, "MIN": 0.45, "MAX": 0.9, "LEGAL": [0.01, 100],
         "LABEL": "From the middle to each eye"},
        {"NAME": "extent", "TYPE": "float", "DEFAULT": 2.2, "MIN": 1.5, "MAX": 3.5, "LEGAL": [0.01, 1000],
         "LABEL": "Spheres shrink away towards this radius"}
    ],
    "DEFAULTS": {"/camera/distance": 3.6, "/camera/yaw": -80, "/camera/pitch": 48, "/look/palette": "glacier"}
}*/
#include "lib/doyle.glsl"

vec2 closure;

Bounds scene_prepare() {
    closure = doyle_closure();
    float radius = extent * (1.3 + length(closure));
    return Bounds(radius, radius, 1.0 / (1.0 + 0.6 * length(closure)));
}

// The squared distance from the middle to the sphere of a lattice point.
float remoteness(vec2 point) {
    vec2 logarithm = complex_product(closure, LATTICE * (point + slide));
    float radius = exp(clamp(logarithm.x, -20.0, 20.0)), squared = radius * radius;
    float across = 2.0 * radius * cos(logarithm.y);
    return IS_DOUBLE ? eyes * eyes * (squared - across + 1.0) / max(squared + across + 1.0, 1e-12) : squared;
}

// Keeps the nearer sphere: its distance in lattice steps, and its arm.
vec2 nearer_of(vec2 nearest, vec2 point, vec2 place, float height) {
    // One sphere after another would swell through infinity, so they shrink away first.
    float radius = 0.5 * size - (0.5 * size + 0.1) * smoothstep(0.25, 1.0, remoteness(point) / (extent * extent));
    float gap = length(vec3(LATTICE * (place - point), height)) - radius;
    return gap < nearest.x ? vec2(gap, doyle_arm(point)) : nearest;
}

Probe scene_probe(vec3 at) {
    float step_length;
    vec2 place = doyle_place(at.xy, closure, step_length), nearest = vec2(1e30, 0.0);
    // Height goes by the same measure as the plane, so that the spheres stay round.
    float height = clamp(at.z / step_length, -1e9, 1e9);
    mat3x2 points = doyle_neighbours(place);
    for (int i = 0; i < 3; i++) nearest = nearer_of(nearest, points[i], place, height);
    // Other spheres than these three are at least a third of a step away, and far out a step is too long to trust.
    float gap = min(nearest.x, length(vec2(0.866, height)) - 0.5 * size) * step_length;
    float distance = min(max(gap, min(0.5 * abs(at.z) - 0.5 * step_length, abs(at.z))), 0.3 *
        length(at + vec3(IS_DOUBLE ? eyes : 0.0, 0.0, 0.0)));

    float arm = nearest.y;
    return Probe(distance, nearest.x < 0.0, 0.42 + 0.33 * cos(arm), 1.0 - smoothstep(0.02, 0.2, step_length),
                 vec3(cos(arm), sin(arm), 2.0 * height));
}
