/*{
    "DESCRIPTION": "The Tricomplex Rose, and other maps of the plane lifted into space",
    "CREDIT": "Risto A. Paju",
    "ISFVSN": "2",
    "SOLID": true,
    "NUMBER": 4,
    "INPUTS": [
        {"NAME": "formula", "TYPE": "long", "DEFAULT": 0, "CONSTANT": true, "VALUES": [0, 1, 2],
         "LABELS": ["square", "cube", "fold"], "LABEL": "The map of the plane"},
        {"NAME": "iterations", "TYPE": "long", "DEFAULT": 8, "MIN": 6, "MAX": 14, "LEGAL": [1, 256],
         "LABEL": "More give finer detail"},
        {"NAME": "bailout", "TYPE": "float", "DEFAULT": 8, "MIN": 4, "MAX": 32, "LEGAL": [1.1, 10000.0],
         "LABEL": "An orbit past this radius has escaped"},
        {"NAME": "julia", "TYPE": "bool", "DEFAULT": false, "LABEL": "Add c at every iteration, not the point itself"},
        {"NAME": "c", "TYPE": "point3D", "DEFAULT": [-0.35, 0.3, 0.25], "MIN": -0.4, "MAX": 0.4, "LEGAL": [-100, 100],
         "LABEL": "The Julia set's constant"},
        {"NAME": "clip", "TYPE": "float", "DEFAULT": 1.7, "MIN": 1.2, "MAX": 2.5, "LEGAL": [0.01, 100],
         "LABEL": "The radius beyond which the cube's endless arms are not drawn"},
        {"NAME": "scale", "TYPE": "float", "DEFAULT": 1.2, "MIN": 1.1, "MAX": 1.4, "LEGAL": [-16, 16],
         "LABEL": "The fold's factor"},
        {"NAME": "fold", "TYPE": "float", "DEFAULT": 0.1, "MIN": 0.08, "MAX": 0.13, "LEGAL": [0, 100],
         "LABEL": "Half the width of its folding square"},
        {"NAME": "angle", "TYPE": "float", "DEFAULT": 48, "MIN": 20, "MAX": 55, "LEGAL": [-180, 180], "CYCLIC": true,
         "UNIT": "degrees", "LABEL": "By which it then turns the plane"}
    ],
    "DEFAULTS": {"/camera/distance": 3.2, "/camera/yaw": 45, "/camera/pitch": 33, "/look/palette": "orchid"}
}*/
#define Slope mat3
#define EXACT_NORMALS
#include "lib/dual.glsl"
#include "lib/orbit.glsl"

const int SQUARE = 0, CUBE = 1, FOLD = 2;

Bounds scene_prepare() {
    float radius = min(clip, bailout);
    // The lift stretches unevenly, and leaves thin sheets that a full step would pass through.
    return Bounds(radius, radius, formula == CUBE ? 0.24 : 0.55);
}

Dual folded(Dual a) {
    return abs(a.w) > fold ? 2.0 * fold * sign(a.w) * DUAL_ONE - a : a;
}

mat2x4 plane_map(Dual a, Dual b) {
    if (formula == SQUARE) return mat2x4(square(a) - square(b), 2.0 * times(a, b));
    if (formula == CUBE) return mat2x4(times(a, square(a) - 3.0 * square(b)), times(b, 3.0 * square(a) - square(b)));
    vec2 turn = scale * vec2(cos(radians(angle)), sin(radians(angle)));
    return mat2x4(folded(a), folded(b)) * mat2(turn.x, -turn.y, turn.y, turn.x);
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
    float estimate = formula == FOLD ? 0.5 * (sqrt(orbit.squared) - min(2.0, bailout)) / max(slope, 1e-20)
                                     : power_distance(orbit.squared, slope, 2.0);
    return Probe(max(bounded_distance(orbit, estimate), sqrt(orbit.start) - clip), orbit.member,
                 0.8 - 0.65 * sqrt(orbit.trap), 1.0 - smoothstep(0.02, 0.3, orbit.trap), orbit.early);
}

vec3 scene_normal(vec3 p) {
    Orbit orbit = orbit_from(p, c, 1.0);
    return orbit.start > clip * clip ? p : radius_gradient(orbit.z, orbit.slope);
}
