#include "render/tracer/look.h"

#include "param/palette.h"
#include "param/param.h"

#include <math.h>

static void set_colour(const Draw *draw, const char *name, uint32_t srgb, double brightness) {
    double linear[3];
    for (int i = 0; i < 3; i++) {
        double level = (srgb >> (16 - 8 * i) & 0xff) / 255.0;
        linear[i] = brightness * (level <= 0.04045 ? level / 12.92 : pow((level + 0.055) / 1.055, 2.4));
    }
    draw_vector(draw, name, linear, 3);
}

static void set_palette(const LookValues *look, const Draw *draw) {
    static const char *const STOPS[PALETTE_STOPS] = {"u_palette[0]", "u_palette[1]", "u_palette[2]", "u_palette[3]",
                                                     "u_palette[4]"};
    const Palette *palette = palette_at((int)look->palette);
    for (int i = 0; i < PALETTE_STOPS; i++) set_colour(draw, STOPS[i], palette->stops[i], 1);
    set_colour(draw, "u_key_colour", palette->key_light, 1);
    set_colour(draw, "u_rim_colour", palette->rim_light, 1);
    set_colour(draw, "u_glow_colour", palette->glow, 3 * look->glow);
    set_colour(draw, "u_sky_high", palette->sky_high, 1);
    set_colour(draw, "u_sky_low", palette->sky_low, 1);
}

static void set_plain(const Draw *draw, const char *uniform, ParamType type, double value) {
    if (!uniform) return;
    if (type == TYPE_NUMBER || type == TYPE_CYCLIC)
        draw_float(draw, uniform, value);
    else
        draw_int(draw, uniform, (int)value);
}

void look_set_plain_uniforms(const LookValues *look, const Draw *draw) {
#define LOOK_ROW(field, uniform, history, key, type, ...) set_plain(draw, uniform, type, look->field);
#include "param/look_rows.inc"
}

void look_set_uniforms(const LookValues *look, const Camera *camera, const Draw *draw) {
    draw_vector(draw, "u_key_direction", camera_direction(camera, look->light_yaw_deg, look->light_pitch_deg).at, 3);
    draw_vector(draw, "u_rim_direction", camera_direction(camera, look->light_yaw_deg + 165, 10).at, 3);
    set_palette(look, draw);
    look_set_plain_uniforms(look, draw);
    draw_int(draw, "u_by_domain", (Colouring)look->colouring == COLOURING_DOMAIN);
    draw_vector(draw, "u_steps", (double[]){look->steps_max, look->steps_power}, 2);
    draw_float(draw, "u_exposure", exp2(look->exposure_stops));
}
