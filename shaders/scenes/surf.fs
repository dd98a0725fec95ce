/*{
    "DESCRIPTION": "An endless landscape of shells and reefs",
    "CREDIT": "Kali's Amazing Surface",
    "ISFVSN": "2",
    "SOLID": true,
    "NUMBER": 23,
    "INPUTS": [
        {"NAME": "scale", "TYPE": "float", "DEFAULT": 1.5, "MIN": 1.45, "MAX": 1.7, "LEGAL": [1.05, 4],
         "LABEL": "The factor at each iteration"},
        {"NAME": "c", "TYPE": "point3D", "DEFAULT": [-0.2, -0.3, -0.1], "MIN": -0.35, "MAX": 0, "LEGAL": [-4, 4],
         "LABEL": "Added at every iteration"},
        {"NAME": "turn", "TYPE": "point3D", "DEFAULT": [14, 9, 25], "MIN": 5, "MAX": 25, "LEGAL": [-180, 180],
         "CYCLIC": true, "UNIT": "degrees", "LABEL": "Turns the orbit about x, y and z at every iteration"},
        {"NAME": "tile", "TYPE": "float", "DEFAULT": 2, "MIN": 1, "MAX": 2.5, "LEGAL": [0.1, 16],
         "LABEL": "How far from the middle the land is mirrored"},
        {"NAME": "iterations", "TYPE": "long", "DEFAULT": 14, "MIN": 10, "MAX": 18, "LEGAL": [1, 64],
         "LABEL": "More give finer detail"},
        {"NAME": "far", "TYPE": "float", "DEFAULT": 20, "MIN": 10, "MAX": 40, "LEGAL": [0.1, 1000],
         "LABEL": "How far can be seen"}
    ],
    "ENDLESS": {
        "PERIOD": ["4 * $tile", "4 * $tile", 0], "LANDSCAPE": true, "SECONDS": 100, "SWAY": 0.4, "CLEARANCE": 0.12,
        "PATH": [[0, 0.13, -1], [0.5, 0.15, -1], [1, 0.13, -1], [1.5, 0.17, -1], [2, 0.36, -1], [2.5, 0.38, -1],
                 [3, 0.35, -1], [3.5, 0.16, -1], [4, 0.13, -1]]
    },
    "DEFAULTS": {
        "/camera/target": "1.8 1.7 0.5", "/camera/distance": 2, "/camera/yaw": 201, "/camera/pitch": 15,
        "/camera/fov": 66,
        "/look/palette": "ember", "/look/sky": 1, "/look/light": 3.2, "/look/light_anchor": "world",
        "/look/light_yaw": 48, "/look/light_pitch": 14, "/look/fog": 0.7, "/look/ambient": 0.25, "/look/mist": 0.15,
        "/look/mist_height": -0.6, "/look/bloom": 0.2, "/look/haze": 0.3, "/look/pulse_reach": 4
    }
}*/
#include "lib/formulas.glsl"
#include "lib/rotation.glsl"

mat3 rotation;
float thickness;

Bounds scene_prepare() {
    rotation = rotation_by(turn);
    thickness = pow(scale, 1.0 - float(iterations));
    return Bounds(far, 5.0, 1.0);
}

Probe scene_probe(vec3 p) {
    vec3 z = p;
    z.xy = folded_into_box(p - 4.0 * tile * roundEven(p / (4.0 * tile)), vec3(tile)).xy;
    vec3 early = z;
    float slope = 1.0, trap = 1e9;
    int done = 0;
    do {
        trap = min(trap, surf_step(z, slope, scale));
        z = clamp(rotation * (z + c), -1e15, 1e15);
        slope = min(slope + 1.0, 1e30);
        early = done < u_domain_depth ? z : early;
    } while (++done < iterations);
    float distance = (length(z) - (scale - 1.0)) / slope - thickness, nearest = sqrt(trap);
    nacci_generation = clamp(log2(slope * thickness) / 5.0 - 0.3, 0.0, 1.0);
    return Probe(distance, distance < 0.0, 0.9 - 0.7 * nearest, 1.0 - smoothstep(0.15, 0.45, nearest), early);
}
