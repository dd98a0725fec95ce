/*{
    "DESCRIPTION": "A ring of shapes that mirror one another without end",
    "CREDIT": "Risto A. Paju; shape inversion after Gregg Helt",
    "ISFVSN": "2",
    "NUMBER": 12,
    "INPUTS": [
        {"NAME": "centre", "TYPE": "point2D", "DEFAULT": [0, 0], "MIN": -1, "MAX": 1, "LEGAL": [-1000, 1000],
         "LABEL": "The point in the middle of the picture"},
        {"NAME": "zoom", "TYPE": "float", "DEFAULT": -0.35, "MIN": -1, "MAX": 4, "LEGAL": [-10, 14],
         "LABEL": "Each 1 doubles the size"},
        {"NAME": "shape", "TYPE": "long", "DEFAULT": 0, "CONSTANT": true, "VALUES": [0, 1, 2, 3, 4],
         "LABELS": ["circle", "square", "polygon", "ellipse", "squircle"], "LABEL": "Every second shape of the ring"},
        {"NAME": "second_shape", "TYPE": "long", "DEFAULT": 0, "CONSTANT": true, "VALUES": [0, 1, 2, 3, 4],
         "LABELS": ["circle", "square", "polygon", "ellipse", "squircle"], "LABEL": "The others"},
        {"NAME": "centre_shape", "TYPE": "long", "DEFAULT": 0, "CONSTANT": true, "VALUES": [0, 1, 2, 3, 4],
         "LABELS": ["circle", "square", "polygon", "ellipse", "squircle"], "LABEL": "The one in the middle"},
        {"NAME": "count", "TYPE": "long", "DEFAULT": 6, "MIN": 3, "MAX": 10, "LEGAL": [3, 64],
         "LABEL": "Of shapes in the ring"},
        {"NAME": "size", "TYPE": "float", "DEFAULT": 1, "MIN": 0.85, "MAX": 1, "LEGAL": [0.1, 1.3],
         "LABEL": "Of the shapes; at 1 neighbours touch"},
        {"NAME": "shape_turn", "TYPE": "float", "DEFAULT": 0, "MIN": -180, "MAX": 180, "CYCLIC": true,
         "UNIT": "degrees", "LABEL": "Turns each shape"},
        {"NAME": "iterations", "TYPE": "long", "DEFAULT": 24, "MIN": 8, "MAX": 48, "LEGAL": [1, 256],
         "LABEL": "More give finer detail"},
        {"NAME": "sides", "TYPE": "long", "DEFAULT": 5, "MIN": 3, "MAX": 8, "LEGAL": [3, 64], "LABEL": "The polygon's"},
        {"NAME": "aspect", "TYPE": "float", "DEFAULT": 1.4, "MIN": 0.6, "MAX": 1.7, "LEGAL": [0.05, 20],
         "LABEL": "The ellipse's width over its height"},
        {"NAME": "squareness", "TYPE": "float", "DEFAULT": 0.9, "MIN": 0, "MAX": 1,
         "LABEL": "The squircle's: 0 is a circle and 1 a square"}
    ],
    "DEFAULTS": {"/look/palette": "glacier"}
}*/
#include "lib/complex.glsl"
#include "lib/gauge2.glsl"
#include "lib/plane.glsl"

vec2 turn;

float unit_gauge(int kind, vec2 p) {
    return gauge_squared(kind, kind == CIRCLE ? p : complex_product(p, turn),
        ShapeKnobs(float(sides), aspect, squareness));
}

// Each of the ring's shapes is seen as if it stood at (1, 0).
float touching_size(int kind, vec2 half_way) {
    return min(unit_gauge(kind, half_way), unit_gauge(kind, vec2(half_way.x, -half_way.y)));
}

void main() {
    turn = direction_at(-shape_turn / 360.0);
    float places = float(count), reach = direction_at(0.5 / places).y;
    vec2 half_way = 0.5 * direction_at(1.0 / places) - vec2(0.5, 0.0);
    vec3 sizes = size * size * vec3(touching_size(shape, half_way), touching_size(second_shape, half_way),
                                    (1.0 - reach) * (1.0 - reach));
    // Beyond the ring lies one more mirror, which folds the rest of the plane in.
    float rim = (1.0 + reach) * (1.0 + reach) / (size * size), scale = plane_pixel(), gauge, depth = 0.0, edge = 1e9;
    vec2 z = plane_point();
    int done = 0;
    do {
        float place = roundEven(turns_of(z.yy, z.xx).x * places), middle = unit_gauge(centre_shape, z) / sizes.z;
        vec2 centre_of = direction_at(place / places),
            local = complex_product(z - centre_of, vec2(centre_of.x, -centre_of.y));
        bool is_second = mod(place + (place < 0.0 ? places : 0.0), 2.0) > 0.5;
        float ring = is_second ? unit_gauge(second_shape, local) / sizes.y : unit_gauge(shape, local) / sizes.x;
        float outer = rim / (dot(z, z) + 1e-20);
        gauge = min(ring, min(middle, outer));
        centre_of = gauge == ring ? centre_of : vec2(0.0);
        // How many pixels away the boundary is, and which way the count goes across it.
        float apart = length(z - centre_of) * abs(1.0 - inversesqrt(gauge + 1e-20)) / scale;
        edge = min(edge, apart);
        float factor = gauge >= 1.0 ? 1.0 : gauge == outer ? outer : 1.0 / max(gauge, 1e-8);
        depth += coverage(gauge < 1.0 ? -apart : apart);
        z = centre_of + (z - centre_of) * factor;
        scale = min(scale * factor, 1e9);
    } while (gauge < 1.0 && ++done < iterations);

    float sunk = 0.35 + 0.9 * smoothstep(0.0, 0.3, gauge - 1.0), blurred = smoothstep(0.05, 0.5, scale);
    vec3 light = mix(palette_colour(0.11 * depth - 0.02) * sunk, 0.5 * palette_mean() + 0.15 * u_key_colour, blurred);
    light += 0.35 * u_key_colour * coverage(edge - 0.3) * (1.0 - blurred);
    gl_FragColor = u_inspecting ? vec4(vec3(float(done) / 255.0), 1.0) : shown(light * vignette());
}
