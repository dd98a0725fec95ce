/*{
    "DESCRIPTION": "The voices' values as a scrolling grid, with the sounding column lit",
    "CREDIT": "Risto A. Paju",
    "ISFVSN": "2",
    "NUMBER": 16,
    "INPUTS": [
        {"NAME": "centre", "TYPE": "point2D", "DEFAULT": [0, 0], "MIN": -1, "MAX": 1, "LEGAL": [-1000, 1000],
         "LABEL": "The point in the middle of the picture"},
        {"NAME": "zoom", "TYPE": "float", "DEFAULT": 0, "MIN": -1, "MAX": 4, "LEGAL": [-10, 14],
         "LABEL": "Each 1 doubles the size"},
        {"NAME": "rows", "TYPE": "long", "DEFAULT": 64, "MIN": 0, "MAX": 128, "LEGAL": [0, 2048],
         "LABEL": "Voices to show; those above the ones that play are dimmer. 0 shows the ones that play"},
        {"NAME": "columns", "TYPE": "long", "DEFAULT": 112, "MIN": 16, "MAX": 256, "LEGAL": [1, 4094],
         "LABEL": "Steps across the picture"},
        {"NAME": "playhead", "TYPE": "float", "DEFAULT": 0.4, "MIN": 0, "MAX": 1,
         "LABEL": "Where the sounding column comes to rest"},
        {"NAME": "backdrop", "TYPE": "float", "DEFAULT": 1, "MIN": 0, "MAX": 1,
         "LABEL": "At 0, zeros are transparent, for use as a layer"}
    ],
    "DEFAULTS": {"/look/palette": "ember"}
}*/
#include "lib/numbers.glsl"
#include "lib/plane.glsl"

void main() {
    vec2 size = vec2(columns, rows > 0 ? rows : u_voice_count);
    vec2 per_unit = 0.5 * size * min(RENDERSIZE.x, RENDERSIZE.y) / RENDERSIZE, per_pixel = per_unit * plane_pixel();
    vec2 place = 0.5 * size + plane_point() * per_unit;
    bool is_within = all(greaterThanEqual(place, vec2(0.0))) && all(lessThan(place, size));
    // From the sounding step. The grid stands still until that has reached the playhead.
    place.x += max(u_step_phase - playhead * size.x, -u_steps_played);
    ivec2 cell = ivec2(floor(place));
    int value = is_within ? score_at(cell.y, cell.x) : -1;

    bool plays = cell.y < u_voice_count;
    float envelope = plays ? u_voices[clamp(cell.y, 0, 63)].y : 0.0;
    float since = max(u_step_phase - float(cell.x), 0.0), lit = cell.x > 0 ? 0.0 : exp2(-0.4 * since);
    vec3 light = value_colour(SOURCE, value, 0.3 - 0.42 * (float(cell.y) + 0.5) / size.y) *
        ((plays ? 0.7 : 0.5) + 0.5 * lit);
    light += cell.x == 0 ? u_key_colour * (0.07 + (value > 0 ? 0.7 : 0.25) * envelope) : vec3(0.0);
    // Cells have a gap between them where there is room for one.
    vec2 apart = (0.5 - abs(fract(place) - 0.5)) / per_pixel;
    float gap = coverage(min(apart.x, apart.y) - 0.6) *
        (1.0 - smoothstep(0.15, 0.3, max(per_pixel.x, per_pixel.y)));
    vec4 colour = shown(value < 0 ? u_sky_low : mix(light, u_sky_low, gap));
    colour.a = max(backdrop, value > 0 || (value == 0 && cell.x == 0) ? 1.0 - gap : 0.0);
    gl_FragColor = u_inspecting ? vec4(vec3(float(value + 1) / 255.0), 1.0) : colour;
}
