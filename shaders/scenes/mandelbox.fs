/*{
    "DESCRIPTION": "The Mandelbox and its Julia sets, folded in spheres or in eight other shapes",
    "CREDIT": "Tom Lowe; shape inversion by Gregg Helt; distance estimate after Mikael Hvidtfeldt Christensen",
    "ISFVSN": "2",
    "SOLID": true,
    "NUMBER": 1,
    "INPUTS": [
        {"NAME": "scale", "TYPE": "float", "DEFAULT": 2.4, "MIN": 2, "MAX": 3.2, "LEGAL": [-16, 16],
         "LABEL": "The factor at each iteration; -3 to -1.5 give a smaller box that looks grown, not built"},
        {"NAME": "fold", "TYPE": "float", "DEFAULT": 1, "MIN": 0.7, "MAX": 1.2, "LEGAL": [0, 100],
         "LABEL": "Half the width of the folding box"},
        {"NAME": "radius", "TYPE": "float", "DEFAULT": 1, "MIN": 0.7, "MAX": 1.4, "LEGAL": [0.001, 100],
         "LABEL": "The size of the shape in which points are inverted"},
        {"NAME": "min_radius", "TYPE": "float", "DEFAULT": 0.5, "MIN": 0.1, "MAX": 0.7, "LEGAL": [0.001, 100],
         "LABEL": "The size of the inner shape, in which they are scaled instead"},
        {"NAME": "iterations", "TYPE": "long", "DEFAULT": 10, "MIN": 8, "MAX": 24, "LEGAL": [1, 256],
         "LABEL": "More give finer detail"},
        {"NAME": "bailout", "TYPE": "float", "DEFAULT": 100, "MIN": 16, "MAX": 256, "LEGAL": [1.1, 1e6],
         "LABEL": "An orbit past this radius has escaped"},
        {"NAME": "julia", "TYPE": "bool", "DEFAULT": false, "LABEL": "Add c at every iteration, not the point itself"},
        {"NAME": "c", "TYPE": "point3D", "DEFAULT": [2.4, 2.4, 2.4], "MIN": -3, "MAX": 3, "LEGAL": [-100, 100],
         "LABEL": "The Julia set's constant"},
        {"NAME": "turn", "TYPE": "point3D", "DEFAULT": [0, 0, 0], "MIN": -10, "MAX": 10, "LEGAL": [-180, 180],
         "CYCLIC": true, "UNIT": "degrees", "LABEL": "Turns the orbit about x, y and z at every iteration"},
        {"NAME": "shape", "TYPE": "long", "DEFAULT": 0, "CONSTANT": true, "VALUES": [0, 1, 2, 3, 4, 5, 6, 7, 8],
         "LABELS": ["sphere", "cube", "octahedron", "ellipsoid", "rounded", "supershape", "union", "intersection",
          "blend"],
         "LABEL": "The outer shape"},
        {"NAME": "min_shape", "TYPE": "long", "DEFAULT": 0, "CONSTANT": true, "VALUES": [0, 1, 2, 3, 4, 5, 6, 7, 8],
         "LABELS": ["sphere", "cube", "octahedron", "ellipsoid", "rounded", "supershape", "union", "intersection",
          "blend"],
         "LABEL": "The inner shape"},
        {"NAME": "inner", "TYPE": "long", "DEFAULT": 0, "CONSTANT": true, "VALUES": [0, 1],
         "LABELS": ["ratio", "constant"],
         "LABEL": "The factor within the inner shape: the gauges' ratio squared, or the sizes'"},
        {"NAME": "shape_turn", "TYPE": "point3D", "DEFAULT": [0, 0, 0], "MIN": -180, "MAX": 180, "CYCLIC": true,
         "UNIT": "degrees", "LABEL": "Turns the outer shape about x, y and z"},
        {"NAME": "min_shape_turn", "TYPE": "point3D", "DEFAULT": [0, 0, 0], "MIN": -180, "MAX": 180, "CYCLIC": true,
         "UNIT": "degrees", "LABEL": "Turns the inner shape"},
        {"NAME": "sphere_size", "TYPE": "float", "DEFAULT": 1.25, "MIN": 1, "MAX": 1.6, "LEGAL": [0.01, 100],
         "LABEL": "The sphere's radius beside the cube's, in a union or intersection"},
        {"NAME": "blend", "TYPE": "float", "DEFAULT": 0.5, "MIN": 0, "MAX": 1, "LABEL": "From sphere to cube"},
        {"NAME": "axes", "TYPE": "point3D", "DEFAULT": [1.25, 1, 0.8], "MIN": 0.7, "MAX": 1.4, "LEGAL": [0.01, 100],
         "LABEL": "The ellipsoid's"},
        {"NAME": "exponent", "TYPE": "float", "DEFAULT": 4, "MIN": 2, "MAX": 12, "LEGAL": [0.5, 64],
         "LABEL": "The rounded cube's norm: 2 is a sphere"},
        {"NAME": "lobes", "TYPE": "float", "DEFAULT": 4, "MIN": 2, "MAX": 8, "LEGAL": [0, 64],
         "LABEL": "The supershape's m"},
        {"NAME": "gielis", "TYPE": "point3D", "DEFAULT": [4, 4, 4], "MIN": 2, "MAX": 6, "LEGAL": [0.2, 32],
         "LABEL": "The supershape's n1, n2 and n3"}
    ],
    "DEFAULTS": {"/camera/distance": 20.5, "/camera/yaw": 35, "/camera/pitch": 25, "/look/palette": "gold"},
    "SHORTCUTS": {
        "UPRIGHT_QUARTIC": {"turn": {"MIN": 0, "MAX": 0}, "shape_turn": {"MIN": 0, "MAX": 0},
                            "min_shape_turn": {"MIN": 0, "MAX": 0}, "exponent": {"MIN": 4, "MAX": 4}},
        "UPRIGHT": {"turn": {"MIN": 0, "MAX": 0}, "shape_turn": {"MIN": 0, "MAX": 0},
                    "min_shape_turn": {"MIN": 0, "MAX": 0}},
        "UNTURNED": {"turn": {"MIN": 0, "MAX": 0}}
    }
}*/
#ifdef UPRIGHT_QUARTIC
#define UPRIGHT
#define QUARTIC
#endif
#ifdef UPRIGHT
#define UNTURNED
#endif
#include "lib/box.glsl"
#include "lib/rotation.glsl"

mat3 orbit_rotation, outer_rotation, inner_rotation;

Bounds scene_prepare() {
    orbit_rotation = rotation_by(turn);
    outer_rotation = rotation_by(shape_turn);
    inner_rotation = rotation_by(min_shape_turn);
    return box_bounds(3.0, max(abs(c.x), max(abs(c.y), abs(c.z))), turn != vec3(0.0));
}

float orbit_step(inout vec3 z, inout float slope, float squared) {
    z = box_fold(z);
#ifndef UNTURNED
    z = orbit_rotation * z;
#endif
    ShapeKnobs knobs = ShapeKnobs(sphere_size, blend, axes, exponent, vec4(lobes, gielis));
#ifdef UPRIGHT
    // Two shapes that are alike then have one gauge, which the compiler works out once.
    vec3 outer = z, within = z;
#else
    vec3 outer = shape == SPHERE ? z : z * outer_rotation, within = min_shape == SPHERE ? z : z * inner_rotation;
#endif
    return shape_fold(z, slope, gauge_squared(shape, outer, knobs), gauge_squared(min_shape, within, knobs));
}

Probe scene_probe(vec3 p) {
    return box_probe(p, c);
}
