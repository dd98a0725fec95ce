/*{
    "DESCRIPTION": "Endless halls of lace, from a box fold and an inversion",
    "CREDIT": "Theli-at; distance estimate by Knighty",
    "ISFVSN": "2",
    "SOLID": true,
    "NUMBER": 20,
    "INPUTS": [
        {"NAME": "fold", "TYPE": "point3D", "DEFAULT": [0.924, 0.908, 0.924], "MIN": 0.8, "MAX": 1, "LEGAL": [0.1, 4],
         "LABEL": "Half the size of the folding box, which sets the spacing of the pillars and floors"},
        {"NAME": "size", "TYPE": "float", "DEFAULT": 1, "MIN": 0.9, "MAX": 1.15, "LEGAL": [0.1, 4],
         "LABEL": "The squared radius of the sphere in which points are inverted"},
        {"NAME": "c", "TYPE": "point3D", "DEFAULT": [0, 0, 0], "MIN": -0.06, "MAX": 0.06, "LEGAL": [-4, 4],
         "LABEL": "Added at every iteration, which twists the lace"},
        {"NAME": "girth", "TYPE": "float", "DEFAULT": 0.928, "MIN": 0.85, "MAX": 1.1, "LEGAL": [0, 4],
         "LABEL": "The smallest discs beside that sphere: more closes the holes in the lace"},
        {"NAME": "ending", "TYPE": "long", "DEFAULT": 0, "CONSTANT": true, "VALUES": [0, 1],
         "LABELS": ["lace", "plane"], "LABEL": "What the folds make copies of"},
        {"NAME": "level", "TYPE": "float", "DEFAULT": 0, "MIN": -0.4, "MAX": 0.4, "LEGAL": [-4, 4],
         "LABEL": "The height of that disc or plane"},
        {"NAME": "iterations", "TYPE": "long", "DEFAULT": 7, "MIN": 4, "MAX": 10, "LEGAL": [1, 32],
         "LABEL": "More give finer detail"},
        {"NAME": "far", "TYPE": "float", "DEFAULT": 7, "MIN": 4, "MAX": 14, "LEGAL": [0.1, 1000],
         "LABEL": "How far can be seen"}
    ],
    "ENDLESS": {
        "PERIOD": ["4 * $fold", "4 * $fold", "4 * $fold"], "SECONDS": 60, "SWAY": 0.4, "CLEARANCE": 0.045,
        "PATH": [[0.25, 0.25, 0.21], [0.75, 0.25, 0.2], [1.25, 0.25, 0.21], [1.25, 0.75, 0.22], [1.75, 0.75, 0.2],
                 [2.25, 0.75, 0.21], [2.25, 1.25, 0.22], [2.75, 1.25, 0.21], [3.25, 1.25, 0.2], [3.25, 0.75, 0.21],
                 [3.25, 0.25, 0.21]]
    },
    "DEFAULTS": {
        "/camera/target": "1.25 0.75 0.52", "/camera/distance": 1, "/camera/yaw": 22, "/camera/pitch": 4,
        "/camera/fov": 66,
        "/look/palette": "gold", "/look/light": 0.1, "/look/exposure": 0.5, "/look/shadows": 0, "/look/fog": 0.85,
        "/look/haze": 0.2, "/look/bloom": 0.25, "/look/metal": 0.3, "/look/roughness": 0.5, "/look/pulse_reach": 4,
        "/lamp/6/position": "1 -0.25 1.7", "/lamp/6/brightness": 2.5, "/lamp/7/position": "0.15 -0.08 0.5",
        "/lamp/7/brightness": 1.6, "/lamp/8/position": "-1 0.15 2.2", "/lamp/8/brightness": 5
    }
}*/
#include "lib/formulas.glsl"

const int LACE = 0;

Bounds scene_prepare() {
    return Bounds(far, 1e9, 0.8);
}

Probe scene_probe(vec3 p) {
    // The first fold mirrors the cells on each side onto the middle one.
    vec3 z = p - 4.0 * fold * roundEven(p / (4.0 * fold)), early = z;
    float slope = 1.0, trap = 1e9;
    int done = 0;
    do {
        trap = min(trap, pseudokleinian_step(z, slope, fold, size));
        z += c;
        slope = min(slope, 1e30);
        early = done < u_domain_depth ? z : early;
    } while (++done < iterations);
    z.z -= level;
    float across = length(z.xy);
    float gap = ending == LACE ? max(across - girth * sqrt(size), across * abs(z.z) * inversesqrt(dot(z, z) + 1e-30)) :
        abs(z.z);
    float nearest = sqrt(trap);
    nacci_generation = clamp(log2(slope) / (0.75 * float(iterations)), 0.0, 1.0);
    // The set has no thickness, so the slice view shows what lies close to it.
    return Probe(0.7 * gap / slope, gap < 0.01 * slope, 0.9 - 0.7 * nearest, 1.0 - smoothstep(0.15, 0.45, nearest),
                 early);
}
