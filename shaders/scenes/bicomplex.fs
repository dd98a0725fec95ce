/*{
    "DESCRIPTION": "The bicomplex square and its Julia sets, sliced and turned through the fourth dimension",
    "ISFVSN": "2",
    "SOLID": true,
    "NUMBER": 6,
    "INPUTS": [
        {"NAME": "iterations", "TYPE": "long", "DEFAULT": 11, "MIN": 6, "MAX": 24, "LEGAL": [1, 256],
         "LABEL": "More give finer detail"},
        {"NAME": "bailout", "TYPE": "float", "DEFAULT": 8, "MIN": 4, "MAX": 32, "LEGAL": [1.1, 1e6],
         "LABEL": "An orbit past this radius has escaped"},
        {"NAME": "julia", "TYPE": "bool", "DEFAULT": false, "LABEL": "Add c at every iteration, not the point itself"},
        {"NAME": "c", "TYPE": "point3D", "DEFAULT": [-0.55, 0.28, 0.12], "MIN": -0.55, "MAX": 0.28,
         "LEGAL": [-100, 100],
         "LABEL": "The Julia set's constant"},
        {"NAME": "cw", "TYPE": "float", "DEFAULT": 0.05, "MIN": -0.3, "MAX": 0.3, "LEGAL": [-100, 100],
         "LABEL": "The constant's fourth coordinate"},
        {"NAME": "w", "TYPE": "float", "DEFAULT": 0, "MIN": -0.4, "MAX": 0.4, "LEGAL": [-100, 100],
         "LABEL": "Where the fourth dimension is sliced"},
        {"NAME": "turn_w", "TYPE": "point3D", "DEFAULT": [0, 0, 0], "MIN": -180, "MAX": 180, "CYCLIC": true,
         "UNIT": "degrees", "LABEL": "Turns x, y and z into the fourth dimension"}
    ],
    "DEFAULTS": {"/camera/target": "-0.45 0 0", "/camera/distance": 3.2, "/camera/yaw": 55, "/camera/pitch": 22,
                 "/look/palette": "neon"}
}*/
#define Slope vec2
#include "lib/complex.glsl"
#include "lib/quadratic.glsl"

// a - ib and a + ib are two complex numbers that square on their own, so each has a slope and a distance.
vec2 halves_squared(vec4 z) {
    vec2 minus = vec2(z.x + z.w, z.y - z.z), plus = vec2(z.x - z.w, z.y + z.z);
    return vec2(dot(minus, minus), dot(plus, plus));
}

float orbit_step(inout vec4 z, inout vec2 slope, float squared) {
    slope *= 2.0 * sqrt(halves_squared(z));
    z = vec4(complex_square(z.xy) - complex_square(z.zw), 2.0 * complex_product(z.xy, z.zw));
    return squared;
}

Probe scene_probe(vec3 p) {
    Orbit orbit = sliced_orbit(p);
    vec2 squared = halves_squared(orbit.z), slope = sqrt(2.0) * orbit.slope;
    return quadratic_probe(orbit, max(power_distance(squared.x, slope.x, reach),
        power_distance(squared.y, slope.y, reach)));
}
