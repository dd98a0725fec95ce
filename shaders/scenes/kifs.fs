/*{
    "DESCRIPTION": "Kaleidoscopic folds: the Sierpinski tetrahedron and its turned relatives",
    "CREDIT": "After Knighty's kaleidoscopic iterated function systems",
    "ISFVSN": "2",
    "SOLID": true,
    "NUMBER": 8,
    "INPUTS": [
        {"NAME": "symmetry", "TYPE": "long", "DEFAULT": 0, "CONSTANT": true, "VALUES": [0, 1, 2, 3],
         "LABELS": ["tetrahedron", "octahedron", "cube", "icosahedron"],
         "LABEL": "The mirrors; the cube's give the Menger sponge"},
        {"NAME": "scale", "TYPE": "float", "DEFAULT": 1, "MIN": 0.85, "MAX": 1.05, "LEGAL": [0.55, 8],
         "LABEL": "Times the factor at which the copies just touch"},
        {"NAME": "offset", "TYPE": "point3D", "DEFAULT": [0, 0, 0], "MIN": -0.2, "MAX": 0.2, "LEGAL": [-10, 10],
         "LABEL": "Moves the corner towards which the copies shrink"},
        {"NAME": "turn", "TYPE": "point3D", "DEFAULT": [0, 0, 0], "MIN": -16, "MAX": 3, "LEGAL": [-180, 180],
         "CYCLIC": true, "UNIT": "degrees", "LABEL": "Turns space about x, y and z before each fold"},
        {"NAME": "turn_after", "TYPE": "point3D", "DEFAULT": [0, 0, 0], "MIN": -16, "MAX": 3, "LEGAL": [-180, 180],
         "CYCLIC": true, "UNIT": "degrees", "LABEL": "And after it"},
        {"NAME": "iterations", "TYPE": "long", "DEFAULT": 5, "MIN": 3, "MAX": 9, "LEGAL": [1, 32],
         "LABEL": "More give finer detail"},
        {"NAME": "girth", "TYPE": "float", "DEFAULT": 1.2, "MIN": 0.9, "MAX": 1.8, "LEGAL": [0, 16],
         "LABEL": "The size of the smallest copies"}
    ],
    "DEFAULTS": {"/camera/distance": 2.7, "/camera/yaw": -12, "/camera/pitch": 20, "/look/palette": "ember"}
}*/
#include "lib/mirrors.glsl"
#include "lib/rotation.glsl"

// The normal of a face beside the corner.
const vec3 FACE = normalize(symmetry == TETRAHEDRAL  ? vec3(1.0, 1.0, -1.0)
                            : symmetry == OCTAHEDRAL ? vec3(1.0)
                            : symmetry == CUBIC      ? vec3(1.0, 0.0, 0.0)
                                                     : vec3(1.0 / GOLDEN, 0.0, GOLDEN));
const float TOUCHING_SCALE = symmetry == CUBIC ? 3.0 : symmetry == ICOSAHEDRAL ? GOLDEN * GOLDEN : 2.0;

mat3 before, after;
float factor, shrunk;
vec3 corner;

Bounds scene_prepare() {
    before = rotation_by(turn);
    after = rotation_by(turn_after);
    factor = scale * TOUCHING_SCALE;
    shrunk = pow(factor, -float(iterations));
    corner = corner_of(symmetry) + offset;
    float radius = length(corner) + girth * shrunk;
    // The estimate is safe, but full steps graze sharp edges unevenly.
    return Bounds(radius, radius, symmetry == TETRAHEDRAL ? 0.55 : 1.0);
}

Probe scene_probe(vec3 p) {
    vec3 z = p, early = p;
    float trap = 0.0, weight = 1.0;
    int done = 0;
    do {
        z = after * folded_in_mirrors(symmetry, before * z);
        z = scaled_from(corner, factor, z);
        // The sponge has a copy in the middle of each edge too.
        if (symmetry == CUBIC) z.z += z.z < -0.5 * (factor - 1.0) * corner.z ? (factor - 1.0) * corner.z : 0.0;
        trap += weight * min(length(z), 2.0);
        weight *= 0.6;
        early = done < u_domain_depth ? z : early;
    } while (++done < iterations);
    float distance = (dot(folded_in_mirrors(symmetry, z), FACE) - girth * dot(corner_of(symmetry), FACE)) * shrunk;
    return Probe(distance, distance < 0.0, 0.6 * length(p) + 0.3 * trap - 0.3, 1.0 - smoothstep(1.0, 1.7, trap), early);
}
