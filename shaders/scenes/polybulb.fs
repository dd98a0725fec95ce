/*{
    "DESCRIPTION": "Bulbs of polynomials: quadratic, cubic, quintic and power nine",
    "ISFVSN": "2",
    "SOLID": true,
    "NUMBER": 3,
    "INPUTS": [
        {"NAME": "formula", "TYPE": "long", "DEFAULT": 5, "CONSTANT": true, "VALUES": [0, 1, 2, 3, 4, 5],
         "LABELS": ["quadratic", "cubic", "cubic-twice", "quintic", "quintic-negative", "nine"],
         "LABEL": "The polynomial"},
        {"NAME": "quintic", "TYPE": "point4D", "DEFAULT": [0, 0, 0, 0], "MIN": -0.5, "MAX": 1.1, "LEGAL": [-100, 100],
         "LABEL": "The quintic's A, B, C and D"},
        {"NAME": "iterations", "TYPE": "long", "DEFAULT": 6, "MIN": 4, "MAX": 12, "LEGAL": [1, 256],
         "LABEL": "More give finer detail"},
        {"NAME": "bailout", "TYPE": "float", "DEFAULT": 2.5, "MIN": 2, "MAX": 3, "LEGAL": [1.1, 100],
         "LABEL": "An orbit past this radius has escaped"},
        {"NAME": "julia", "TYPE": "bool", "DEFAULT": false, "LABEL": "Add c at every iteration, not the point itself"},
        {"NAME": "c", "TYPE": "point3D", "DEFAULT": [0.45, 0.45, 0.45], "MIN": -0.6, "MAX": 0.6, "LEGAL": [-100, 100],
         "LABEL": "The Julia set's constant"},
        {"NAME": "clip", "TYPE": "float", "DEFAULT": 2, "MIN": 1.2, "MAX": 2.5, "LEGAL": [0.01, 100],
         "LABEL": "The radius beyond which nothing is drawn, since some quintics are endless"}
    ],
    "DEFAULTS": {"/camera/distance": 3.7, "/camera/yaw": 32, "/camera/pitch": 24, "/look/palette": "jade"}
}*/
#define Slope mat3
#define EXACT_NORMALS
#include "lib/dual.glsl"
#include "lib/orbit.glsl"

const int QUADRATIC = 0, CUBIC = 1, CUBIC_TWICE = 2, QUINTIC_NEGATIVE = 4, NINE = 5;
// About where the polynomial outgrows the radius twice over.
const float REACH = formula == QUADRATIC ? 2.0 : formula == CUBIC_TWICE ? 1.1 : 1.45;

Bounds scene_prepare() {
    float radius = min(clip, bailout);
    // Where the polynomial all but vanishes the set grows thin spines, which a full step would pass through.
    return Bounds(radius, radius, formula == NINE ? 0.25 : formula > CUBIC_TWICE ? 0.4 : 1.0);
}

mat3x4 cubic_of(mat3x4 v) {
    Dual xx = square(v[0]), yy = square(v[1]), zz = square(v[2]);
    return mat3x4(times(v[0], xx - 3.0 * (yy + zz)), times(v[1], 3.0 * xx - yy - zz), times(v[2], zz - 3.0 * xx + yy));
}

Dual quintic_part(Dual x, Dual y, Dual z) {
    Dual xx = square(x), yy = square(y), zz = square(z), yz = times(y, z);
    Dual fourths = square(yy) + square(zz) + times(yz, quintic.y * (yy + zz) + quintic.z * yz);
    Dual odd = times(x, times(xx, xx - 10.0 * (yy + zz + quintic.x * yz)) + 5.0 * fourths);
    return odd + quintic.w * times(times(xx, yz), y + z);
}

// The real part of (x + i rho)^9, as a cube of a cube.
Dual ninth_part(Dual x, Dual y, Dual z) {
    Dual xx = square(x), rr = square(y) + square(z);
    Dual real = times(x, xx - 3.0 * rr), imaginary_squared = times(rr, square(3.0 * xx - rr));
    return times(real, square(real) - 3.0 * imaginary_squared);
}

mat3x4 polynomial_of(mat3x4 v) {
    Dual x = v[0], y = v[1], z = v[2];
    if (formula == QUADRATIC) return mat3x4(square(x) - square(y) - square(z), 2.0 * times(x, z), 2.0 * times(x, y));
    if (formula == CUBIC) return cubic_of(v);
    if (formula == CUBIC_TWICE) return cubic_of(cubic_of(v));
    if (formula == NINE) return mat3x4(ninth_part(x, y, z), ninth_part(y, z, x), ninth_part(z, x, y));
    return (formula == QUINTIC_NEGATIVE ? -1.0 : 1.0) *
           mat3x4(quintic_part(x, y, z), quintic_part(y, z, x), quintic_part(z, x, y));
}

float orbit_step(inout vec3 z, inout mat3 slope, float squared) {
    mat3x4 next = polynomial_of(duals_of(z, slope));
    split_duals(next[0], next[1], next[2], z, slope);
    return squared;
}

Probe scene_probe(vec3 p) {
    Orbit orbit = orbit_from(p, c, 1.0);
    float estimate = power_distance(orbit.squared, 0.7 * largest_stretch(orbit.slope), REACH);
    return Probe(max(bounded_distance(orbit, estimate), sqrt(orbit.start) - clip), orbit.member,
                 1.7 * sqrt(orbit.trap) - 1.0, 1.0 - smoothstep(0.2, 0.8, orbit.start), orbit.early);
}

vec3 scene_normal(vec3 p) {
    Orbit orbit = orbit_from(p, c, 1.0);
    return orbit.start > clip * clip ? p : radius_gradient(orbit.z, orbit.slope);
}
