/*{
    "DESCRIPTION": "Drifting cells round their nearest sites, measured by any gauge and lit by the voices",
    "CREDIT": "Georgy Voronoi; gauges after Risto A. Paju",
    "ISFVSN": "2",
    "NUMBER": 13,
    "INPUTS": [
        {"NAME": "centre", "TYPE": "point2D", "DEFAULT": [0, 0], "MIN": -4, "MAX": 4, "LEGAL": [-1000, 1000],
         "LABEL": "The point in the middle of the picture"},
        {"NAME": "zoom", "TYPE": "float", "DEFAULT": -1.8, "MIN": -3.5, "MAX": 0, "LEGAL": [-10, 14],
         "LABEL": "Each 1 doubles the size"},
        {"NAME": "shape", "TYPE": "long", "DEFAULT": 4, "CONSTANT": true, "VALUES": [0, 1, 2, 3, 4],
         "LABELS": ["circle", "square", "polygon", "ellipse", "squircle"], "LABEL": "The gauge"},
        {"NAME": "shape_turn", "TYPE": "float", "DEFAULT": 20, "MIN": -180, "MAX": 180, "CYCLIC": true,
         "UNIT": "degrees", "LABEL": "Turns it"},
        {"NAME": "scatter", "TYPE": "float", "DEFAULT": 0.85, "MIN": 0, "MAX": 1,
         "LABEL": "How far the sites stray from a grid"},
        {"NAME": "flow", "TYPE": "float", "DEFAULT": 0.02, "MIN": -0.2, "MAX": 0.2, "LEGAL": [-100, 100],
         "RATE_OF": "phase", "LABEL": "Turns a second of the sites' circles"},
        {"NAME": "phase", "TYPE": "float", "DEFAULT": 0, "MIN": 0, "MAX": 1, "CYCLIC": true,
         "LABEL": "How far round they are"},
        {"NAME": "rings", "TYPE": "float", "DEFAULT": 0.3, "MIN": 0, "MAX": 1,
         "LABEL": "Contours of the gauge within each cell"},
        {"NAME": "sides", "TYPE": "long", "DEFAULT": 5, "MIN": 3, "MAX": 8, "LEGAL": [3, 64], "LABEL": "The polygon's"},
        {"NAME": "aspect", "TYPE": "float", "DEFAULT": 1.4, "MIN": 0.6, "MAX": 1.7, "LEGAL": [0.05, 20],
         "LABEL": "The ellipse's width over its height"},
        {"NAME": "squareness", "TYPE": "float", "DEFAULT": 0.9, "MIN": 0, "MAX": 1,
         "LABEL": "The squircle's: 0 is a circle and 1 a square"}
    ],
    "DEFAULTS": {"/look/palette": "ember"}
}*/
#include "lib/complex.glsl"
#include "lib/gauge2.glsl"
#include "lib/music.glsl"
#include "lib/plane.glsl"

// From 0 to 1, different for each cell of the grid.
float luck_of(ivec2 cell) {
    uint bits = uint(cell.x + 65536) * 0x9e3779b1u ^ uint(cell.y + 65536) * 0x85ebca6bu;
    return float(((bits ^ bits >> 15u) * 0xc2b2ae35u) >> 16u) / 65536.0;
}

void main() {
    ShapeKnobs knobs = ShapeKnobs(float(sides), aspect, squareness);
    vec2 p = plane_point(), turn = direction_at(-shape_turn / 360.0), corner = floor(p - 1.5);
    vec2 first = vec2(1e9, 0.0), second = first; // squared gauge and luck
    int index = 0;
    do {
        vec2 cell = corner + vec2(index & 3, index >> 2);
        float luck = luck_of(ivec2(cell));
        vec2 site = cell + 0.5 + 0.5 * scatter *
            cosines_of(vec4(luck * vec2(97.0, 251.0) + phase * vec2(1.0, 2.0), 0.0, 0.0)).xy;
        vec2 found = vec2(gauge_squared(shape, complex_product(p - site, turn), knobs), luck);
        second = found.x < first.x ? first : found.x < second.x ? found : second;
        first = found.x < first.x ? found : first;
    } while (++index < 16);

    float gauge = sqrt(first.x), spare = sqrt(second.x) - gauge, pixel = plane_pixel();
    float struck = u_voices[min(int(fract(first.y * 37.0) * float(3 * u_voice_count)), 63)].y;
    float contour = 1.0 - rings * 0.5 * (1.0 - cosines_of(vec4(7.0 * gauge)).x) *
        (1.0 - smoothstep(0.02, 0.06, pixel));
    vec3 light = palette_colour(first.y + 0.12 * gauge) * contour * (0.12 + 0.75 * smoothstep(0.0, 0.5, spare)) *
        (0.75 + 1.1 * struck);
    light = mix(light, u_sky_low, coverage((spare - 0.025) / (2.0 * pixel)));
    light += u_key_colour * (0.3 + struck) * coverage((gauge - 0.03 - 0.05 * struck) / pixel);
    gl_FragColor = u_inspecting ? vec4(vec3(gauge / 2.0), 1.0) : shown(light * vignette());
}
