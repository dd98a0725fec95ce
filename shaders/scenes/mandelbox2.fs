/*{
    "DESCRIPTION": "The flat Mandelbox, folded in circles, squares, polygons, ellipses or squircles",
    "CREDIT": "Tom Lowe; shape inversion by Gregg Helt",
    "ISFVSN": "2",
    "NUMBER": 11,
    "INPUTS": [
        {"NAME": "centre", "TYPE": "point2D", "DEFAULT": [0, 0], "MIN": -2, "MAX": 2, "LEGAL": [-1000, 1000],
         "LABEL": "The point in the middle of the picture"},
        {"NAME": "zoom", "TYPE": "float", "DEFAULT": -0.25, "MIN": -2, "MAX": 4, "LEGAL": [-10, 14],
         "LABEL": "Each 1 doubles the size"},
        {"NAME": "scale", "TYPE": "float", "DEFAULT": -2.1, "MIN": -2.8, "MAX": -1.6, "LEGAL": [-16, 16],
         "LABEL": "The factor at each iteration"},
        {"NAME": "fold", "TYPE": "float", "DEFAULT": 1, "MIN": 0.8, "MAX": 1.2, "LEGAL": [0, 100],
         "LABEL": "Half the width of the folding square"},
        {"NAME": "radius", "TYPE": "float", "DEFAULT": 1.25, "MIN": 1, "MAX": 1.5, "LEGAL": [0.001, 100],
         "LABEL": "The size of the shape in which points are inverted"},
        {"NAME": "min_radius", "TYPE": "float", "DEFAULT": 0.45, "MIN": 0.2, "MAX": 0.7, "LEGAL": [0.001, 100],
         "LABEL": "The size of the inner shape, in which they are scaled instead"},
        {"NAME": "iterations", "TYPE": "long", "DEFAULT": 20, "MIN": 10, "MAX": 32, "LEGAL": [1, 256],
         "LABEL": "More give finer detail"},
        {"NAME": "bailout", "TYPE": "float", "DEFAULT": 100, "MIN": 32, "MAX": 256, "LEGAL": [1.1, 1e6],
         "LABEL": "An orbit past this radius has escaped"},
        {"NAME": "julia", "TYPE": "bool", "DEFAULT": false, "LABEL": "Add c at every iteration, not the point itself"},
        {"NAME": "c", "TYPE": "point2D", "DEFAULT": [1.9, 1.9], "MIN": 1.5, "MAX": 2.4, "LEGAL": [-100, 100],
         "LABEL": "The Julia set's constant"},
        {"NAME": "shape", "TYPE": "long", "DEFAULT": 0, "CONSTANT": true, "VALUES": [0, 1, 2, 3, 4],
         "LABELS": ["circle", "square", "polygon", "ellipse", "squircle"], "LABEL": "The outer shape"},
        {"NAME": "min_shape", "TYPE": "long", "DEFAULT": 0, "CONSTANT": true, "VALUES": [0, 1, 2, 3, 4],
         "LABELS": ["circle", "square", "polygon", "ellipse", "squircle"], "LABEL": "The inner shape"},
        {"NAME": "inner", "TYPE": "long", "DEFAULT": 0, "CONSTANT": true, "VALUES": [0, 1],
         "LABELS": ["ratio", "constant"],
         "LABEL": "The factor within the inner shape: the gauges' ratio squared, or the sizes'"},
        {"NAME": "shape_turn", "TYPE": "float", "DEFAULT": 0, "MIN": -180, "MAX": 180, "CYCLIC": true,
         "UNIT": "degrees", "LABEL": "Turns the outer shape"},
        {"NAME": "min_shape_turn", "TYPE": "float", "DEFAULT": 0, "MIN": -180, "MAX": 180, "CYCLIC": true,
         "UNIT": "degrees", "LABEL": "Turns the inner shape"},
        {"NAME": "sides", "TYPE": "long", "DEFAULT": 5, "MIN": 3, "MAX": 8, "LEGAL": [3, 64], "LABEL": "The polygon's"},
        {"NAME": "aspect", "TYPE": "float", "DEFAULT": 1.4, "MIN": 0.6, "MAX": 1.7, "LEGAL": [0.05, 20],
         "LABEL": "The ellipse's width over its height"},
        {"NAME": "squareness", "TYPE": "float", "DEFAULT": 0.9, "MIN": 0, "MAX": 1,
         "LABEL": "The squircle's: 0 is a circle and 1 a square"}
    ],
    "DEFAULTS": {"/look/palette": "neon"}
}*/
#include "lib/complex.glsl"
#include "lib/gauge2.glsl"
#include "lib/plane.glsl"

void main() {
    ShapeKnobs knobs = ShapeKnobs(float(sides), aspect, squareness);
    vec2 outer_turn = direction_at(-shape_turn / 360.0), inner_turn = direction_at(-min_shape_turn / 360.0);
    float limit = bailout * bailout, outer_size = radius * radius, inner_size = min_radius * min_radius;
    vec2 p = plane_point(), z = p, added = julia ? c : p;
    float slope = 1.0, hue = 0.0, weight = 1.0, pixel = plane_pixel();
    int left = iterations;
    do {
        z = 2.0 * clamp(z, -fold, fold) - z;
        float outer = gauge_squared(shape, shape == CIRCLE ? z : complex_product(z, outer_turn), knobs) + 1e-30;
        float within = gauge_squared(min_shape, min_shape == CIRCLE ? z : complex_product(z, inner_turn), knobs) +
            1e-30;
        float factor = outer_size / (within >= inner_size ? min(outer, outer_size) : inner == 0 ? inner_size * outer /
            within : inner_size);
        // An iteration colours the picture only while its folds are wider than a pixel.
        hue += weight * outer_size / (outer + outer_size) * clamp(1.5 - 3.0 * slope * pixel, 0.0, 1.0);
        weight *= 0.86;
        z = z * (factor * scale) + added;
        slope = min(slope * factor * abs(scale) + (julia ? 0.0 : 1.0), 1e30);
    } while (--left > 0 && dot(z, z) <= limit);

    float distance = length(z) / slope / pixel;
    vec3 colour = palette_colour(0.6 * hue + 0.35), halo = mix(u_sky_low, colour * 0.12, 1.0 / (1.0 + 0.15 * distance));
    bool member = dot(z, z) <= limit && dot(p, p) <= limit;
    gl_FragColor = u_inspecting ? vec4(vec3(member), 1.0) :
        shown(mix(halo, colour, coverage(distance - 0.3)) * vignette());
}
