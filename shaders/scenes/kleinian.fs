/*{
    "DESCRIPTION": "An endless cavern of spirals: the limit set of a Kleinian group",
    "CREDIT": "Jos Leys; distance estimate with Knighty",
    "ISFVSN": "2",
    "SOLID": true,
    "NUMBER": 22,
    "INPUTS": [
        {"NAME": "trace", "TYPE": "float", "DEFAULT": 1.93, "MIN": 1.89, "MAX": 2, "LEGAL": [1, 3],
         "LABEL": "The real part of the group's trace, and the cavern's height: less winds the spirals tighter"},
        {"NAME": "twist", "TYPE": "float", "DEFAULT": 0.04, "MIN": -0.08, "MAX": 0.08, "LEGAL": [-1, 1],
         "LABEL": "Its imaginary part, which curls them"},
        {"NAME": "iterations", "TYPE": "long", "DEFAULT": 14, "MIN": 10, "MAX": 32, "LEGAL": [1, 256],
         "LABEL": "More give longer spirals"},
        {"NAME": "far", "TYPE": "float", "DEFAULT": 6, "MIN": 4, "MAX": 14, "LEGAL": [0.1, 1000],
         "LABEL": "How far can be seen"}
    ],
    "ENDLESS": {
        "PERIOD": [2, 2, 0], "SECONDS": 55, "SWAY": 0.35, "CLEARANCE": 0.06,
        "PATH": [[0.5, 0.5, 0.6], [1.5, 0.5, 0.8], [2.5, 0.5, 0.45], [2.5, 1.5, 0.45], [3.5, 1.5, 0.7],
                 [4.5, 1.5, 1.1], [5.5, 1.5, 0.45], [5.5, 0.5, 0.45], [6.5, 0.5, 0.6]]
    },
    "DEFAULTS": {
        "/camera/target": "0.2 0.65 0.75", "/camera/distance": 1, "/camera/yaw": 24, "/camera/pitch": 5,
        "/camera/fov": 66,
        "/look/palette": "coral", "/look/light": 0.2, "/look/exposure": 0.7, "/look/shadows": 0, "/look/fog": 0.85,
        "/look/haze": 0.12, "/look/bloom": 0.25, "/look/roughness": 0.3, "/look/metal": 0.35, "/look/pulse_reach": 4,
        "/lamp/6/position": "1.1 -0.2 1.7", "/lamp/6/brightness": 3, "/lamp/7/position": "0.3 0.05 0.6",
        "/lamp/7/brightness": 1.5, "/lamp/8/position": "-0.9 0 2", "/lamp/8/brightness": 5
    }
}*/
#include "lib/formulas.glsl"

Bounds scene_prepare() {
    return Bounds(far, trace, 0.9);
}

// A sine of `turns` half turns, to within 0.002. It only has to part the two halves of the set.
float half_turn_sine(float turns) {
    float within = turns - 2.0 * roundEven(0.5 * turns), parabola = 4.0 * within * (1.0 - abs(within));
    return parabola * (0.775 + 0.225 * abs(parabola));
}

Probe scene_probe(vec3 p) {
    vec3 z = p, early = p;
    float slope = 1.0, trap = 1e9, shear = twist / trace, side = twist < 0.0 ? -1.0 : 1.0;
    int done = 0;
    do {
        z.xy -= 2.0 * roundEven(0.5 * vec2(z.x + shear * z.z, z.y));
        early = done <= u_domain_depth ? z : early;
        bool is_above = z.z >= trace * (0.5 + 0.2 * side * half_turn_sine(z.x + 0.5 * twist));
        z = is_above ? vec3(-twist, 0.0, trace) - z : z;
        trap = min(trap, inversion_step(z, slope, dot(z, z)));
        z = vec3(z.x - twist, -z.y, trace - z.z);
        slope = min(slope, 1e30);
    } while (++done < iterations && z.z >= 0.0 && z.z <= trace);
    // The orbit leaves the slab from within the balls and from beyond the floor and the ceiling, which are all solid.
    float gap = min(z.z, trace - z.z), nearest = sqrt(trap);
    nacci_generation = clamp(log2(slope) / 10.0, 0.0, 1.0);
    return Probe(clamp(gap, -0.25, 0.25) / max(slope, 2.0), gap < 0.0, 0.075 * log2(max(slope, 1.0)) +
                 0.1 - 0.1 * nearest,
                 1.0 - smoothstep(0.1, 0.35, nearest), early);
}
