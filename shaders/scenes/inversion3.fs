/*{
    "DESCRIPTION": "Six shapes that mirror one another without end",
    "CREDIT": "Risto A. Paju; shape inversion after Gregg Helt",
    "ISFVSN": "2",
    "SOLID": true,
    "NUMBER": 7,
    "INPUTS": [
        {"NAME": "shape", "TYPE": "long", "DEFAULT": 0, "CONSTANT": true, "VALUES": [0, 1, 2, 3, 4, 5, 6, 7, 8],
         "LABELS": ["sphere", "cube", "octahedron", "ellipsoid", "rounded", "supershape", "union", "intersection", "blend"],
         "LABEL": "The four shapes round the equator"},
        {"NAME": "pole_shape", "TYPE": "long", "DEFAULT": 0, "CONSTANT": true, "VALUES": [0, 1, 2, 3, 4, 5, 6, 7, 8],
         "LABELS": ["sphere", "cube", "octahedron", "ellipsoid", "rounded", "supershape", "union", "intersection", "blend"],
         "LABEL": "The two at the poles"},
        {"NAME": "shape_turn", "TYPE": "point3D", "DEFAULT": [0, 0, 0], "MIN": -180, "MAX": 180, "CYCLIC": true,
         "UNIT": "degrees", "LABEL": "Turns every shape about x, y and z"},
        {"NAME": "size", "TYPE": "float", "DEFAULT": 1, "MIN": 0.9, "MAX": 1.1, "LEGAL": [0.1, 1.3],
         "LABEL": "Of the shapes; at 1 neighbours touch"},
        {"NAME": "core", "TYPE": "float", "DEFAULT": 0.36, "MIN": 0.2, "MAX": 0.42, "LEGAL": [0, 1],
         "LABEL": "The radius of the ball in the middle, which they mirror"},
        {"NAME": "horizon", "TYPE": "float", "DEFAULT": 1.95, "MIN": 1.75, "MAX": 3, "LEGAL": [1.1, 100],
         "LABEL": "They also mirror all that lies beyond this radius"},
        {"NAME": "iterations", "TYPE": "long", "DEFAULT": 16, "MIN": 5, "MAX": 32, "LEGAL": [1, 256],
         "LABEL": "More give finer detail"},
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
    "DEFAULTS": {"/camera/distance": 4.4, "/camera/yaw": 28, "/camera/pitch": 24, "/look/palette": "ember"}
}*/
#include "lib/gauge.glsl"
#include "lib/rotation.glsl"

const bool IS_CONFORMAL = shape == SPHERE && pole_shape == SPHERE;

mat3 rotation;
vec2 sizes_squared; // at the equator and at the poles

float unit_gauge(int kind, vec3 p) {
    return gauge_squared(kind, kind == SPHERE ? p : p * rotation,
                         ShapeKnobs(sphere_size, blend, axes, exponent, vec4(lobes, gielis)));
}

// The size at which a shape first reaches half way to a neighbour.
float touching_size_squared(int kind) {
    vec2 half_way = vec2(0.5, -0.5);
    return min(min(min(unit_gauge(kind, vec3(half_way.xx, 0.0)), unit_gauge(kind, vec3(half_way.xy, 0.0))),
                   min(unit_gauge(kind, vec3(0.0, half_way.xx)), unit_gauge(kind, vec3(0.0, half_way.xy)))),
               min(unit_gauge(kind, vec3(0.5, 0.0, 0.5)), unit_gauge(kind, vec3(0.5, 0.0, -0.5))));
}

Bounds scene_prepare() {
    rotation = rotation_by(shape_turn);
    sizes_squared = size * size * vec2(touching_size_squared(shape), touching_size_squared(pole_shape));
    float radius = 1.0 + (IS_CONFORMAL ? 0.71 : 1.1) * size;
    return Bounds(radius, radius, IS_CONFORMAL ? 0.8 : 0.45);
}

vec4 deeper_of(vec4 deepest, int kind, vec3 centre, float size_squared, vec3 p) {
    float gauge = unit_gauge(kind, p - centre) / size_squared;
    return gauge < deepest.w ? vec4(centre, gauge) : deepest;
}

// The centre of the shape in which p lies deepest, and its squared gauge there.
vec4 deepest_shape(vec3 p) {
    vec4 deepest = vec4(0.0, 0.0, 0.0, 1e30);
    deepest = deeper_of(deepest, shape, vec3(p.x < 0.0 ? -1.0 : 1.0, 0.0, 0.0), sizes_squared.x, p);
    deepest = deeper_of(deepest, shape, vec3(0.0, p.y < 0.0 ? -1.0 : 1.0, 0.0), sizes_squared.x, p);
    return deeper_of(deepest, pole_shape, vec3(0.0, 0.0, p.z < 0.0 ? -1.0 : 1.0), sizes_squared.y, p);
}

Probe scene_probe(vec3 p) {
    vec3 z = p, early = p;
    vec4 around;
    float scale = 1.0, distance = 1e9;
    int count = 0;
    bool within;
    do {
        around = deepest_shape(z);
        within = around.w < 1.0 && count < iterations;
        float factor = within ? 1.0 / max(around.w, 1e-8) : 1.0;
        z = around.xyz + (z - around.xyz) * factor;
        scale = min(scale * factor, 1e20);
        early = count < u_domain_depth ? z : early;
        count += int(within);
    } while (within);

    // The horizon itself is not drawn, only its images. In these, lengths go as 1 / radius.
    float radius = length(z), from_core = radius - core;
    float from_horizon = count > 0 ? (horizon - radius) * max(radius / horizon, 0.5) : 1e9;
    // The next shape holds images of its own, so no step may go far into it.
    float from_shape = length(z - around.xyz) * max(1.0 - inversesqrt(max(around.w, 1e-8)), 0.0);
    distance = min(min(from_core, from_horizon), from_shape + 0.07) / scale;
    bool is_core = from_core < from_horizon;
    return Probe(distance, distance < 0.0, (is_core ? 0.62 : 0.0) + 0.19 * sqrt(float(count)), is_core ? 1.0 : 0.0, early);
}
