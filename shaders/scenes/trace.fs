/*{
    "DESCRIPTION": "The source as one unbroken line that grows with the music; or a picture drawn by that line",
    "CREDIT": "Risto A. Paju",
    "ISFVSN": "2",
    "NUMBER": 18,
    "INPUTS": [
        {"NAME": "centre", "TYPE": "point2D", "DEFAULT": [0, 0], "MIN": -1, "MAX": 1, "LEGAL": [-1000, 1000],
         "LABEL": "The point in the middle of the picture"},
        {"NAME": "zoom", "TYPE": "float", "DEFAULT": -0.05, "MIN": -1, "MAX": 4, "LEGAL": [-10, 14],
         "LABEL": "Each 1 doubles the size"},
        {"NAME": "layout", "TYPE": "long", "DEFAULT": 0, "CONSTANT": true, "VALUES": [0, 1, 2],
         "LABELS": ["hilbert", "spiral", "boustrophedon"], "LABEL": "How the cells are numbered"},
        {"NAME": "order", "TYPE": "long", "DEFAULT": 5, "MIN": 3, "MAX": 8, "LEGAL": [1, 10],
         "LABEL": "The grid is 2^order cells a side"},
        {"NAME": "width", "TYPE": "long", "DEFAULT": 0, "MIN": 0, "MAX": 128, "LEGAL": [0, 1024],
         "LABEL": "A boustrophedon's own width, if not 0"},
        {"NAME": "show", "TYPE": "long", "DEFAULT": 0, "CONSTANT": true, "VALUES": [0, 1, 2, 3, 4],
         "LABELS": ["source", "mobius", "primes", "collatz", "picture"],
         "LABEL": "What sets the line's weight and colour; a picture is /look/picture, or else the layer below"},
        {"NAME": "ahead", "TYPE": "float", "DEFAULT": 0.55, "MIN": 0, "MAX": 1,
         "LABEL": "How bright the line is where the music has not been yet"},
        {"NAME": "weight", "TYPE": "float", "DEFAULT": 1, "MIN": 0.3, "MAX": 1.1, "LEGAL": [0, 1.2],
         "LABEL": "Of the line"}
    ],
    "DEFAULTS": {"/look/palette": "neon"}
}*/
#include "lib/layout.glsl"
#include "lib/numbers.glsl"
#include "lib/plane.glsl"

const int PICTURE = 4;

uniform sampler2D u_photo;
uniform vec2 u_photo_size;

// Towards the neighbours that hold the number before, and the number after. The line goes straight on at its ends.
mat2 ways_from(Grid grid, ivec2 cell, int number) {
    ivec4 steps = ivec4(cell_number(grid, cell + ivec2(1, 0)), cell_number(grid, cell + ivec2(0, 1)),
                        cell_number(grid, cell - ivec2(1, 0)), cell_number(grid, cell - ivec2(0, 1))) - number;
    vec4 before = vec4(equal(steps, ivec4(-1))), after = vec4(equal(steps, ivec4(1)));
    vec2 back = before.xy - before.zw, on = after.xy - after.zw;
    return mat2(back == vec2(0.0) ? -on : back, on == vec2(0.0) ? -back : on);
}

// The point of the line that is nearest, from the cell's middle, and how far along that is, from -0.5 to 0.5.
vec3 nearest_on_line(vec2 offset, vec2 back, vec2 on) {
    vec2 pivot = 0.5 * (back + on), outward = normalize(offset - pivot + 1e-6 * (vec2(1.0) - pivot));
    float along = dot(offset, on);
    return back == -on ? vec3(along * on, along) : vec3(pivot + 0.5 * outward, 0.5 * dot(outward, on - back));
}

// The picture covers the grid, cropped to fit.
vec3 photo_at(Grid grid, vec2 place) {
    vec2 size = max(u_photo_size, 1.0), texels = size / vec2(grid.size);
    float per_cell = min(texels.x, texels.y);
    vec3 screen = textureLod(u_photo, 0.5 + (place - 0.5 * vec2(grid.size)) * per_cell / size,
        log2(max(per_cell, 1.0))).rgb;
    return u_photo_size.x > 0.0 ? screen : vec3(0.5);
}

void main() {
    Grid grid = grid_of(nacci_layout, order, width);
    float per_unit = cells_per_unit(grid, RENDERSIZE), per_pixel = per_unit * plane_pixel();
    vec2 place = 0.5 * vec2(grid.size) + plane_point() * per_unit, offset = fract(place) - 0.5;
    int number = cell_number(grid, ivec2(floor(place)));
    mat2 ways = ways_from(grid, ivec2(floor(place)), number);
    vec3 nearest = nearest_on_line(offset, ways[0], ways[1]), light;

    float level, since = float(playing_number(grid, u_step) - number) + u_step_phase - 0.5 - nearest.z;
    if (show == PICTURE) {
        vec3 screen = photo_at(grid, place - offset + nearest.xy);
        level = dot(screen, vec3(0.3, 0.55, 0.15));
        light = screen * screen / (0.25 + 0.75 * level) + 0.02;
    } else {
        // Half way to the next cell, both agree on the mean of their values.
        int here = number_value(show, number), beside = number_value(show, number + (nearest.z < 0.0 ? -1 : 1));
        float share = smoothstep(0.0, 1.0, abs(nearest.z));
        level = mix(value_level(show, here), value_level(show, beside), share);
        light = mix(palette_colour(0.2 + 0.6 * value_level(show, here)),
            palette_colour(0.2 + 0.6 * value_level(show, beside)), share);
        float played = coverage(-since / per_pixel);
        light = light * mix(ahead * ahead, 1.0, played) + played * u_key_colour * exp2(-0.6 * max(since, 0.0));
        level -= (1.0 - played) * step(ahead, 0.0) * 9.0;
    }
    float distance = length(offset - nearest.xy) - weight *
        (show == PICTURE ? 0.04 + 0.38 * level : 0.13 + 0.2 * level);
    float drawn = number < 0 ? 0.0 : coverage(distance / per_pixel);
    gl_FragColor = u_inspecting ? vec4(vec3(drawn > 0.5), 1.0) : shown(mix(u_sky_low, light, drawn));
}
