/*{
    "DESCRIPTION": "The Tricomplex Rose, and other maps of the plane lifted into space",
    "CREDIT": "Risto A. Paju",
    "ISFVSN": "2",
    "SOLID": true,
    "NUMBER": 4,
    "INPUTS": [
        {"NAME": "formula", "TYPE": "long", "DEFAULT": 0, "CONSTANT": true, "VALUES": [0, 1, 2],
         "LABELS": ["square", "cube", "fold"], "LABEL": "The map of the plane"},
        {"NAME": "iterations", "TYPE": "long", "DEFAULT": 10, "MIN": 6, "MAX": 20, "LEGAL": [1, 256],
         "LABEL": "More give finer detail"},
        {"NAME": "bailout", "TYPE": "float", "DEFAULT": 8, "MIN": 4, "MAX": 32, "LEGAL": [1.1, 10000.0],
         "LABEL": "An orbit past this radius has escaped"},
        {"NAME": "julia", "TYPE": "bool", "DEFAULT": false, "LABEL": "Add c at every iteration, not the point itself"},
        {"NAME": "c", "TYPE": "point3D", "DEFAULT": [-0.25, 0.3, 0.1], "MIN": -0.4, "MAX": 0.4, "LEGAL": [-100, 100],
         "LABEL": "The Julia set's constant"},
        {"NAME": "clip", "TYPE": "float", "DEFAULT": 2.2, "MIN": 1.2, "MAX": 3, "LEGAL": [0.01, 100],
         "LABEL": "The radius beyond which the cube's endless arms are not drawn"},
        {"NAME": "scale", "TYPE": "float", "DEFAULT": -1, "MIN": -1.25, "MAX": -0.85, "LEGAL": [-16, 16],
         "LABEL": "The fold's factor, which the lift doubles"},
        {"NAME": "fold", "TYPE": "float", "DEFAULT": 0.3, "MIN": 0.22, "MAX": 0.34, "LEGAL": [0, 100],
         "LABEL": "Half the width of its folding square"},
        {"NAME": "radius", "TYPE": "float", "DEFAULT": 0.3, "MIN": 0.2, "MAX": 0.4, "LEGAL": [0.001, 100],
         "LABEL": "Of the circle in which it inverts"},
        {"NAME": "min_radius", "TYPE": "float", "DEFAULT": 0.15, "MIN": 0.08, "MAX": 0.2, "LEGAL": [0.001, 100],
         "LABEL": "Within this circle it scales instead"}
    ],
    "DEFAULTS": {"/camera/distance": 4, "/camera/yaw": 45, "/camera/pitch": 30, "/look/palette": "orchid"}
}*/
#define Slope mat3
#define EXACT_NORMALS
#include "lib/dual.glsl"
#include "lib/orbit.glsl"

const int SQUARE = 0, FOLD = 2;

Bounds scene_prepare() {
    float radius = min(clip, bailout);
    return Bounds(radius, radius, 1.0);
}

Dual folded(Dual a) {
    return abs(a.w) > fold ? 2.0 * fold * sign(a.w) * DUAL_ONE - a : a;
}

mat2x4 plane_map(Dual a, Dual b) {
    if (formula == SQUARE) return mat2x4(square(a) - square(b), 2.0 * times(a, b));
    if (formula != FOLD) return mat2x4(times(a, square(a) - 3.0 * square(b)), times(b, 3.0 * square(a) - square(b)));
    a = folded(a);
    b = folded(b);
    Dual divisor = square(a) + square(b);
    float inner = min_radius * min_radius, outer = radius * radius;
    divisor = divisor.w < inner ? inner * DUAL_ONE : divisor.w < outer ? divisor : outer * DUAL_ONE;
    Dual factor = scale * outer * reciprocal(divisor);
    return mat2x4(times(a, factor), times(b, factor));
}

float orbit_step(inout vec3 z, inout mat3 slope, float squared) {
    mat3x4 v = duals_of(z, slope);
    mat2x4 xy = plane_map(v[0], v[1]), yz = plane_map(v[1], v[2]), zx = plane_map(v[2], v[0]);
    split_duals(xy[0] + zx[1], yz[0] + xy[1], zx[0] + yz[1], z, slope);
    return squared;
}

Probe scene_probe(vec3 p) {
    Orbit orbit = orbit_from(p, c, 1.3);
    float slope = 0.7 * largest_stretch(orbit.slope);
    float estimate = formula == FOLD ? 0.5 * (sqrt(orbit.squared) - clip) / max(slope, 1e-20)
                                     : power_distance(orbit.squared, slope, 2.0);
    return Probe(max(bounded_distance(orbit, estimate), sqrt(orbit.start) - clip), orbit.member,
                 0.15 + 0.75 * sqrt(orbit.trap), 1.0 - smoothstep(0.02, 0.3, orbit.trap), orbit.early);
}

vec3 scene_normal(vec3 p) {
    Orbit orbit = orbit_from(p, c, 1.0);
    return orbit.start > clip * clip ? p : radius_gradient(orbit.z, orbit.slope);
}
