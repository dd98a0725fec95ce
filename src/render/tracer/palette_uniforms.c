#include "render/tracer/palette_uniforms.h"

#include "base/srgb.h"

static Vector linear_colour(uint32_t srgb) {
    Vector colour;
    for (int i = 0; i < 3; i++) colour.at[i] = srgb_to_linear((srgb >> (16 - 8 * i) & 0xff) / 255.0);
    return colour;
}

PaletteLights palette_lights(const LookValues *look) {
    const Palette *palette = palette_at((int)look->palette);
    return (PaletteLights){linear_colour(palette->key_light), linear_colour(palette->rim_light),
                           linear_colour(palette->glow), linear_colour(palette->sky_high),
                           linear_colour(palette->sky_low)};
}

void palette_set_uniforms(const LookValues *look, const Draw *draw) {
    static const char *const STOPS[PALETTE_STOPS] = {"u_palette[0]", "u_palette[1]", "u_palette[2]", "u_palette[3]",
                                                     "u_palette[4]"};
    const Palette *palette = palette_at((int)look->palette);
    for (int i = 0; i < PALETTE_STOPS; i++) draw_vector(draw, STOPS[i], linear_colour(palette->stops[i]).at, 3);
}
