/*{
    "DESCRIPTION": "Endless foam of spheres within spheres",
    "CREDIT": "After Inigo Quilez",
    "ISFVSN": "2",
    "SOLID": true,
    "NUMBER": 21,
    "INPUTS": [
        {"NAME": "size", "TYPE": "float", "DEFAULT": 1.2, "MIN": 1.05, "MAX": 1.4, "LEGAL": [0.1, 4],
         "LABEL": "The squared radius of the sphere in which points are inverted: more thins the pillars"},
        {"NAME": "cage", "TYPE": "float", "DEFAULT": 0, "MIN": 0, "MAX": 1,
         "LABEL": "Opens the spheres into cages of thin hoops"},
        {"NAME": "iterations", "TYPE": "long", "DEFAULT": 8, "MIN": 4, "MAX": 11, "LEGAL": [1, 32],
         "LABEL": "More give finer detail"},
        {"NAME": "far", "TYPE": "float", "DEFAULT": 7, "MIN": 4, "MAX": 14, "LEGAL": [0.1, 1000],
         "LABEL": "How far can be seen"}
    ],
    "ENDLESS": {
        "PERIOD": [2, 2, 2], "SECONDS": 67, "SWAY": 0.45, "CLEARANCE": 0.05,
        "PATH": [[0.5, 0.5, 0.33], [1.5, 0.5, 0.3], [2.5, 0.5, 0.36], [2.5, 1.5, 0.42], [3.5, 1.5, 0.33],
                 [4.5, 1.5, 0.3], [4.5, 0.5, 0.38], [5.5, 0.5, 0.33], [5.5, -0.5, 0.3], [6.5, -0.5, 0.36],
                 [6.5, 0.5, 0.33]]
    },
    "DEFAULTS": {
        "/camera/target": "0.2 0.62 0.42", "/camera/distance": 1, "/camera/yaw": 24, "/camera/pitch": 9,
        "/camera/fov": 66,
        "/look/palette": "ember", "/look/light": 0.16, "/look/exposure": 0.7, "/look/shadows": 0, "/look/fog": 0.85,
        "/look/haze": 0.12, "/look/bloom": 0.25, "/look/roughness": 0.3, "/look/metal_trap": 0.4, "/look/reflect": 0.3,
        "/look/pulse_reach": 4,
        "/lamp/6/position": "1.1 -0.1 1.9", "/lamp/6/brightness": 3.5, "/lamp/7/position": "0.25 0.02 0.5",
        "/lamp/7/brightness": 1.1, "/lamp/8/position": "-0.9 0.1 1.8", "/lamp/8/brightness": 5
    }
}*/
#include "lib/formulas.glsl"

Bounds scene_prepare() {
    return Bounds(far, 1e9, 0.6);
}

Probe scene_probe(vec3 p) {
    vec3 z = p, early = p;
    float slope = 1.0, trap = 1e9;
    int done = 0;
    do {
        z -= 2.0 * roundEven(0.5 * z);
        early = done <= u_domain_depth ? z : early;
        trap = min(trap, inversion_step(z, slope, dot(z, z) / size));
        slope = min(slope, 1e30);
    } while (++done < iterations);
    // The hoops are the images of two lines, and of a band beside each that narrows from endless to thin.
    float gap = max(abs(z.z), min(abs(z.x), abs(z.y)) - 0.03 - 0.7 * (1.0 - cage) / max(sqrt(cage), 1e-6));
    float nearest = sqrt(trap);
    nacci_generation = clamp(log2(slope) / (1.1 * float(iterations)), 0.0, 1.0);
    // The set has no thickness, so the slice view shows what lies close to it.
    return Probe(0.5 * gap / slope, gap < 0.01 * slope, 0.1 * log2(slope) + 0.12 - 0.1 * nearest,
                 1.0 - smoothstep(0.1, 0.35, nearest), early);
}
