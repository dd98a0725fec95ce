/*{
    "DESCRIPTION": "The numbers laid out in the plane, showing the source, the Möbius function, primes or Collatz times",
    "CREDIT": "Risto A. Paju; David Hilbert; Stanislaw Ulam",
    "ISFVSN": "2",
    "NUMBER": 17,
    "INPUTS": [
        {"NAME": "centre", "TYPE": "point2D", "DEFAULT": [0, 0], "MIN": -1, "MAX": 1, "LEGAL": [-1000, 1000],
         "LABEL": "The point in the middle of the picture"},
        {"NAME": "zoom", "TYPE": "float", "DEFAULT": 0.84, "MIN": -1, "MAX": 4, "LEGAL": [-10, 14],
         "LABEL": "Each 1 doubles the size"},
        {"NAME": "layout", "TYPE": "long", "DEFAULT": 1, "CONSTANT": true, "VALUES": [0, 1, 2],
         "LABELS": ["hilbert", "spiral", "boustrophedon"], "LABEL": "How the cells are numbered"},
        {"NAME": "order", "TYPE": "long", "DEFAULT": 7, "MIN": 4, "MAX": 9, "LEGAL": [1, 10],
         "LABEL": "The grid is 2^order cells a side"},
        {"NAME": "width", "TYPE": "long", "DEFAULT": 0, "MIN": 0, "MAX": 128, "LEGAL": [0, 1024],
         "LABEL": "A boustrophedon's own width, if not 0"},
        {"NAME": "show", "TYPE": "long", "DEFAULT": 0, "CONSTANT": true, "VALUES": [0, 1, 2, 3],
         "LABELS": ["source", "mobius", "primes", "collatz"], "LABEL": "What each cell shows"}
    ],
    "DEFAULTS": {"/look/palette": "orchid"}
}*/
#include "lib/layout.glsl"
#include "lib/numbers.glsl"
#include "lib/plane.glsl"

void main() {
    Grid grid = grid_of(nacci_layout, order, width);
    float per_unit = cells_per_unit(grid, RENDERSIZE), per_pixel = per_unit * plane_pixel();
    vec2 place = 0.5 * vec2(grid.size) + plane_point() * per_unit;
    int number = cell_number(grid, ivec2(floor(place))), value = number_value(show, number);

    float share = float(max(number, 0)) / float(grid.size.x * grid.size.y);
    // The playing step is white, with a tail that fades along the path.
    float since = float(playing_number(grid, u_step) - number) + u_step_phase;
    float lit = since < 0.0 ? 0.0 : exp2(-0.12 * since), marked = float(number == playing_number(grid, u_step));
    vec3 light = value_colour(show, value, 0.4 * (1.0 - sqrt(share)) - 0.12) * (0.75 + lit) + u_key_colour *
        (0.1 * lit + marked);
    // Cells are round where there is room.
    float rim = length(max(abs(fract(place) - 0.5) - 0.2, 0.0)) - 0.26;
    light = mix(light, u_sky_low, (1.0 - coverage(rim / per_pixel)) * (1.0 - smoothstep(0.2, 0.5, per_pixel)));
    vec4 code = vec4(ivec4(number >> 8, number, value, 255) & 255) / 255.0;
    gl_FragColor = u_inspecting ? code : shown(number < 0 ? u_sky_low : light * vignette());
}
