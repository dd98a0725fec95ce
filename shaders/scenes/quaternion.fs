/*{
    "DESCRIPTION": "Julia sets of the quaternion square, sliced and turned through the fourth dimension",
    "CREDIT": "Alan Norton; distance estimate after Hart, Sandin and Kauffman",
    "ISFVSN": "2",
    "SOLID": true,
    "NUMBER": 5,
    "INPUTS": [
        {"NAME": "iterations", "TYPE": "long", "DEFAULT": 13, "MIN": 6, "MAX": 24, "LEGAL": [1, 256],
         "LABEL": "More give finer detail"},
        {"NAME": "bailout", "TYPE": "float", "DEFAULT": 8, "MIN": 4, "MAX": 32, "LEGAL": [1.1, 1e6],
         "LABEL": "An orbit past this radius has escaped"},
        {"NAME": "julia", "TYPE": "bool", "DEFAULT": true, "LABEL": "Add c at every iteration, not the point itself"},
        {"NAME": "c", "TYPE": "point3D", "DEFAULT": [-0.29, 0.4, 0.34], "MIN": -0.55, "MAX": 0.55,
         "LEGAL": [-100, 100], "LABEL": "The Julia set's constant"},
        {"NAME": "cw", "TYPE": "float", "DEFAULT": 0.44, "MIN": -0.5, "MAX": 0.5, "LEGAL": [-100, 100],
         "LABEL": "The constant's fourth coordinate"},
        {"NAME": "w", "TYPE": "float", "DEFAULT": 0, "MIN": -0.5, "MAX": 0.5, "LEGAL": [-100, 100],
         "LABEL": "Where the fourth dimension is sliced"},
        {"NAME": "turn_w", "TYPE": "point3D", "DEFAULT": [0, 0, 0], "MIN": -180, "MAX": 180, "CYCLIC": true,
         "UNIT": "degrees", "LABEL": "Turns x, y and z into the fourth dimension"}
    ],
    "DEFAULTS": {"/camera/distance": 3.1, "/camera/yaw": 62, "/camera/pitch": 25, "/look/palette": "ember",
                 "/look/palette_spread": 1.7, "/look/palette_shift": 0.55}
}*/
#include "lib/quadratic.glsl"

float orbit_step(inout vec4 z, inout float slope, float squared) {
    slope *= 2.0 * sqrt(squared);
    z = vec4(2.0 * z.x * z.x - squared, 2.0 * z.x * z.yzw);
    return squared;
}

Probe scene_probe(vec3 p) {
    Orbit orbit = sliced_orbit(p);
    return quadratic_probe(orbit, power_distance(orbit.squared, orbit.slope, reach));
}
