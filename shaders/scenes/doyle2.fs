/*{
    "DESCRIPTION": "A Doyle spiral of discs, flowing from one eye into the other without end",
    "CREDIT": "Peter Doyle; the construction is Risto A. Paju's",
    "ISFVSN": "2",
    "NUMBER": 14,
    "INPUTS": [
        {"NAME": "centre", "TYPE": "point2D", "DEFAULT": [0, 0], "MIN": -1, "MAX": 1, "LEGAL": [-1000, 1000],
         "LABEL": "The point in the middle of the picture"},
        {"NAME": "zoom", "TYPE": "float", "DEFAULT": 0, "MIN": -1, "MAX": 4, "LEGAL": [-10, 14],
         "LABEL": "Each 1 doubles the size"},
        {"NAME": "spiral", "TYPE": "long", "DEFAULT": 1, "CONSTANT": true, "VALUES": [0, 1],
         "LABELS": ["single", "double"], "LABEL": "One eye, or two"},
        {"NAME": "p", "TYPE": "long", "DEFAULT": 6, "MIN": 2, "MAX": 16, "LEGAL": [-64, 64],
         "LABEL": "The arms of one family"},
        {"NAME": "q", "TYPE": "long", "DEFAULT": 11, "MIN": 4, "MAX": 24, "LEGAL": [-64, 64],
         "LABEL": "And of another"},
        {"NAME": "flow", "TYPE": "point2D", "DEFAULT": [0.25, 0], "MIN": -1, "MAX": 1, "LEGAL": [-100, 100],
         "RATE_OF": "slide", "LABEL": "Discs a second along each family; along one alone, its arms stand still"},
        {"NAME": "slide", "TYPE": "point2D", "DEFAULT": [0, 0], "MIN": 0, "MAX": 1, "CYCLIC": true,
         "LABEL": "How far the lattice has slid"},
        {"NAME": "size", "TYPE": "float", "DEFAULT": 0.97, "MIN": 0.5, "MAX": 1.1, "LEGAL": [0.01, 1.2],
         "LABEL": "Of the discs; at 1 they touch"},
        {"NAME": "eyes", "TYPE": "float", "DEFAULT": 0.7, "MIN": 0.3, "MAX": 1.2, "LEGAL": [0.01, 100],
         "LABEL": "From the middle to each eye"}
    ],
    "DEFAULTS": {"/look/palette": "orchid"}
}*/
#include "lib/doyle.glsl"
#include "lib/plane.glsl"

// The offset from the nearer lattice point, and its arm.
vec3 nearer_of(vec3 nearest, vec2 point, vec2 place) {
    vec2 offset = LATTICE * (place - point);
    return dot(offset, offset) < dot(nearest.xy, nearest.xy) ? vec3(offset, doyle_arm(point)) : nearest;
}

void main() {
    float step_length;
    vec2 place = doyle_place(plane_point(), doyle_closure(), step_length);
    mat3x2 points = doyle_neighbours(place);
    vec3 nearest = nearer_of(nearer_of(nearer_of(vec3(9.0), points[0], place), points[1], place), points[2], place);

    float radius = 2.0 * length(nearest.xy) / size, pixels = 0.5 * size * step_length / plane_pixel(); // in a radius
    float hue = 0.45 + 0.36 * cos(nearest.z), dome = sqrt(max(1.0 - radius * radius, 0.0));
    vec3 disc = palette_colour(hue - 0.14 * (1.0 - dome)) * (0.2 + 0.9 * dome);
    disc += 0.5 * palette_colour(hue + 0.1) * coverage((abs(radius - 0.92) - 0.012) * pixels);
    vec3 light = mix(u_sky_low, disc, coverage((radius - 1.0) * pixels));
    light = mix(0.55 * palette_mean(), light, smoothstep(0.3, 1.5, pixels));
    gl_FragColor = u_inspecting ? vec4(vec3(radius < 1.0), 1.0) : shown(light * vignette());
}
