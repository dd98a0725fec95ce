/*{
    "DESCRIPTION": "Twelve shapes that mirror one another without end",
    "CREDIT": "Risto A. Paju; shape inversion after Gregg Helt",
    "ISFVSN": "2",
    "SOLID": true,
    "NUMBER": 7,
    "INPUTS": [
        {"NAME": "shape", "TYPE": "long", "DEFAULT": 0, "CONSTANT": true, "VALUES": [0, 1, 2, 3, 4, 5, 6, 7, 8],
         "LABELS": ["sphere", "cube", "octahedron", "ellipsoid", "rounded", "supershape", "union", "intersection",
          "blend"],
         "LABEL": "Four of the twelve shapes"},
        {"NAME": "second_shape", "TYPE": "long", "DEFAULT": 0, "CONSTANT": true, "VALUES": [0, 1, 2, 3, 4, 5, 6, 7, 8],
         "LABELS": ["sphere", "cube", "octahedron", "ellipsoid", "rounded", "supershape", "union", "intersection",
          "blend"],
         "LABEL": "The next four"},
        {"NAME": "third_shape", "TYPE": "long", "DEFAULT": 0, "CONSTANT": true, "VALUES": [0, 1, 2, 3, 4, 5, 6, 7, 8],
         "LABELS": ["sphere", "cube", "octahedron", "ellipsoid", "rounded", "supershape", "union", "intersection",
          "blend"],
         "LABEL": "The last four"},
        {"NAME": "shape_turn", "TYPE": "point3D", "DEFAULT": [0, 0, 0], "MIN": -180, "MAX": 180, "CYCLIC": true,
         "UNIT": "degrees", "LABEL": "Turns every shape about x, y and z"},
        {"NAME": "size", "TYPE": "float", "DEFAULT": 1.08, "MIN": 0.95, "MAX": 1.14, "LEGAL": [0.1, 1.3],
         "LABEL": "Of the shapes; at 1 neighbours touch"},
        {"NAME": "pearls", "TYPE": "float", "DEFAULT": 0.55, "MIN": 0.3, "MAX": 1.05, "LEGAL": [0, 2],
         "LABEL": "The size of the twenty balls between them, which they mirror; at 1 these touch"},
        {"NAME": "core", "TYPE": "float", "DEFAULT": 0.5, "MIN": 0.3, "MAX": 0.6, "LEGAL": [0, 1],
         "LABEL": "The radius of the ball in the middle"},
        {"NAME": "horizon", "TYPE": "float", "DEFAULT": 3.2, "MIN": 2.2, "MAX": 6, "LEGAL": [1.1, 100],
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
    "DEFAULTS": {"/camera/distance": 3.1, "/camera/yaw": 28, "/camera/pitch": 24, "/look/palette": "ember"}
}*/
#include "lib/gauge.glsl"
#include "lib/rotation.glsl"

const bool IS_CONFORMAL = shape == SPHERE && second_shape == SPHERE && third_shape == SPHERE;
// The shapes stand on an icosahedron's corners, in three rectangles, and the pearls over its faces.
const vec3 CORNER = vec3(0.0, 0.5257311, 0.8506508);
const vec3 PEARL = vec3(0.3249197, 0.0, 0.8506508), DIAGONAL_PEARL = vec3(0.5257311);

mat3 rotation;
vec3 sizes_squared;

float unit_gauge(int kind, vec3 p) {
    return gauge_squared(kind, kind == SPHERE ? p : p * rotation,
                         ShapeKnobs(sphere_size, blend, axes, exponent, vec4(lobes, gielis)));
}

// The size at which a shape reaches half way to the first of its neighbours.
float touching_size_squared(int kind, vec3 centre, vec3 next, vec3 last, vec3 mirrored) {
    return 0.25 * min(unit_gauge(kind, mirrored),
        min(unit_gauge(kind, next - centre), unit_gauge(kind, last - centre)));
}

Bounds scene_prepare() {
    rotation = rotation_by(shape_turn);
    vec3 edge = vec3(0.0, 2.0 * CORNER.y, 0.0);
    sizes_squared = size * size * vec3(touching_size_squared(shape, CORNER, CORNER.yzx, CORNER.zxy, edge),
                                       touching_size_squared(second_shape, CORNER.yzx, CORNER.zxy, CORNER, edge.yzx),
                                       touching_size_squared(third_shape, CORNER.zxy, CORNER, CORNER.yzx, edge.zxy));
    float radius = max(1.0 + (IS_CONFORMAL ? 0.53 : 0.9) * size, 0.92 + 0.33 * pearls);
    return Bounds(radius, radius, IS_CONFORMAL ? 0.8 : 0.45);
}

vec4 deeper_of(vec4 deepest, int kind, vec3 centre, float size_squared, vec3 p) {
    float gauge = unit_gauge(kind, p - centre) / size_squared;
    return gauge < deepest.w ? vec4(centre, gauge) : deepest;
}

// The centre of the shape in which p lies deepest, and its squared gauge there.
vec4 deepest_shape(vec3 p) {
    vec3 side = mix(vec3(1.0), vec3(-1.0), lessThan(p, vec3(0.0)));
    vec4 deepest = deeper_of(vec4(0.0, 0.0, 0.0, 1e30), shape, side * CORNER, sizes_squared.x, p);
    deepest = deeper_of(deepest, second_shape, side * CORNER.yzx, sizes_squared.y, p);
    return deeper_of(deepest, third_shape, side * CORNER.zxy, sizes_squared.z, p);
}

float distance_to_pearls(vec3 p) {
    p = abs(p);
    float nearest = max(max(dot(p, PEARL), dot(p, PEARL.yzx)), max(dot(p, PEARL.zxy), dot(p, DIAGONAL_PEARL)));
    return sqrt(max(dot(p, p) - 2.0 * nearest + dot(PEARL, PEARL), 0.0)) - pearls * PEARL.x;
}

Probe scene_probe(vec3 p) {
    vec3 z = p, early = p;
    vec4 around;
    float scale = 1.0;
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

    float radius = length(z), from_core = radius - core, from_pearl = distance_to_pearls(z);
    // The horizon itself is not drawn, only its images. In these, lengths go as 1 / radius.
    float from_horizon = count > 0 ? (horizon - radius) * max(radius / horizon, 0.5) : 1e9;
    float from_balls = min(from_pearl, min(from_core, from_horizon));
    // The next shape holds images of its own, so no step may go far into it.
    float from_shape = length(z - around.xyz) * max(1.0 - inversesqrt(max(around.w, 1e-8)), 0.0);
    bool is_pearl = from_pearl == from_balls;
    return Probe(min(from_balls, from_shape + 0.14) / scale, from_balls < 0.0,
                 is_pearl ? 0.08 + 0.085 * log2(scale) : 0.68, is_pearl ? 0.0 : 1.0, early);
}
