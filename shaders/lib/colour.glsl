// Between light and the screen: a filmic curve with a soft toe and shoulder, gamma included. It has an exact inverse,
// so smoothing can average what is seen while bloom still knows how bright a pixel was.
const float TONE_TOE = 0.11, TONE_SLOPE = 0.42, TONE_FLOOR = 0.13;

vec3 screen_from_light(vec3 light) {
    light = clamp(light, 0.0, 1000.0);
    vec3 rise = light * (light + TONE_TOE);
    return sqrt(rise / (rise + TONE_SLOPE * light + TONE_FLOOR));
}

// White stands for about twenty times the middle of the curve.
vec3 light_from_screen(vec3 screen) {
    vec3 level = min(screen * screen, 0.97), odds = level / (1.0 - level);
    vec3 b = TONE_SLOPE * odds - TONE_TOE;
    return 0.5 * (b + sqrt(b * b + 4.0 * TONE_FLOOR * odds));
}
