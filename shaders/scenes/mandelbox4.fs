/*{
    "DESCRIPTION": "A slice of the four-dimensional Mandelbox, folded in hyperspheres and hypercubes",
    "CREDIT": "Tom Lowe; shape inversion by Gregg Helt",
    "ISFVSN": "2",
    "SOLID": true,
    "NUMBER": 2,
    "INPUTS": [
        {"NAME": "scale", "TYPE": "float", "DEFAULT": -2.1, "MIN": -2.8, "MAX": -1.6, "LEGAL": [-16, 16],
         "LABEL": "The factor at each iteration; 2 to 3 give a larger box that looks built, not grown"},
        {"NAME": "fold", "TYPE": "float", "DEFAULT": 1, "MIN": 0.7, "MAX": 1.2, "LEGAL": [0, 100],
         "LABEL": "Half the width of the folding box"},
        {"NAME": "radius", "TYPE": "float", "DEFAULT": 1.3, "MIN": 1, "MAX": 1.5, "LEGAL": [0.001, 100],
         "LABEL": "The size of the shape in which points are inverted"},
        {"NAME": "min_radius", "TYPE": "float", "DEFAULT": 0.5, "MIN": 0.1, "MAX": 0.7, "LEGAL": [0.001, 100],
         "LABEL": "The size of the inner shape, in which they are scaled instead"},
        {"NAME": "iterations", "TYPE": "long", "DEFAULT": 11, "MIN": 8, "MAX": 24, "LEGAL": [1, 256],
         "LABEL": "More give finer detail"},
        {"NAME": "bailout", "TYPE": "float", "DEFAULT": 100, "MIN": 16, "MAX": 256, "LEGAL": [1.1, 1e6],
         "LABEL": "An orbit past this radius has escaped"},
        {"NAME": "julia", "TYPE": "bool", "DEFAULT": false, "LABEL": "Add c at every iteration, not the point itself"},
        {"NAME": "c", "TYPE": "point3D", "DEFAULT": [2.2, 2.2, 2.2], "MIN": 1.8, "MAX": 2.8, "LEGAL": [-100, 100],
         "LABEL": "The Julia set's constant"},
        {"NAME": "cw", "TYPE": "float", "DEFAULT": 0, "MIN": -2, "MAX": 2, "LEGAL": [-100, 100],
         "LABEL": "The constant's fourth coordinate"},
        {"NAME": "w", "TYPE": "float", "DEFAULT": 0, "MIN": -1.2, "MAX": 1.2, "LEGAL": [-100, 100],
         "LABEL": "Where the fourth dimension is sliced"},
        {"NAME": "turn_w", "TYPE": "point3D", "DEFAULT": [0, 0, 0], "MIN": -180, "MAX": 180, "CYCLIC": true,
         "UNIT": "degrees", "LABEL": "Turns x, y and z into the fourth dimension"},
        {"NAME": "shape", "TYPE": "long", "DEFAULT": 0, "CONSTANT": true, "VALUES": [0, 1, 6, 7, 8],
         "LABELS": ["sphere", "cube", "union", "intersection", "blend"], "LABEL": "The outer shape"},
        {"NAME": "min_shape", "TYPE": "long", "DEFAULT": 0, "CONSTANT": true, "VALUES": [0, 1, 6, 7, 8],
         "LABELS": ["sphere", "cube", "union", "intersection", "blend"], "LABEL": "The inner shape"},
        {"NAME": "inner", "TYPE": "long", "DEFAULT": 0, "CONSTANT": true, "VALUES": [0, 1],
         "LABELS": ["ratio", "constant"],
         "LABEL": "The factor within the inner shape: the gauges' ratio squared, or the sizes'"},
        {"NAME": "shape_turn", "TYPE": "point3D", "DEFAULT": [0, 0, 0], "MIN": -180, "MAX": 180, "CYCLIC": true,
         "UNIT": "degrees", "LABEL": "Turns the outer shape about x, y and z"},
        {"NAME": "min_shape_turn", "TYPE": "point3D", "DEFAULT": [0, 0, 0], "MIN": -180, "MAX": 180, "CYCLIC": true,
         "UNIT": "degrees", "LABEL": "Turns the inner shape"},
        {"NAME": "shape_turn_w", "TYPE": "point3D", "DEFAULT": [0, 0, 0], "MIN": -180, "MAX": 180, "CYCLIC": true,
         "UNIT": "degrees", "LABEL": "Turns both shapes into the fourth dimension"},
        {"NAME": "sphere_size", "TYPE": "float", "DEFAULT": 1.25, "MIN": 1, "MAX": 1.6, "LEGAL": [0.01, 100],
         "LABEL": "The sphere's radius beside the cube's, in a union or intersection"},
        {"NAME": "blend", "TYPE": "float", "DEFAULT": 0.5, "MIN": 0, "MAX": 1, "LABEL": "From sphere to cube"}
    ],
    "DEFAULTS": {"/camera/distance": 8, "/camera/yaw": 35, "/camera/pitch": 25, "/look/palette": "orchid"}
}*/
#define Point vec4
#include "lib/box.glsl"
#include "lib/rotation.glsl"

mat4 slice_rotation, outer_rotation, inner_rotation;

Bounds scene_prepare() {
    slice_rotation = rotation_into_w(turn_w);
    outer_rotation = rotation_into_w(shape_turn_w) * mat4(rotation_by(shape_turn));
    inner_rotation = rotation_into_w(shape_turn_w) * mat4(rotation_by(min_shape_turn));
    Bounds bounds = box_bounds(4.0, max(max(abs(c.x), abs(c.y)), max(abs(c.z), abs(cw))), false);
    bounds.half_width = turn_w == vec3(0.0) ? bounds.half_width : bounds.radius;
    return bounds;
}

float orbit_step(inout vec4 z, inout float slope, float squared) {
    z = box_fold(z);
    return shape_fold(z, slope, gauge_squared(shape, shape == SPHERE ? z : z * outer_rotation, sphere_size, blend),
                      gauge_squared(min_shape, min_shape == SPHERE ? z : z * inner_rotation, sphere_size, blend));
}

Probe scene_probe(vec3 p) {
    return box_probe(slice_rotation * vec4(p, w), vec4(c, cw));
}
