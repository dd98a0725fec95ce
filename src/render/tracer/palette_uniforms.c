#include "render/tracer/palette_uniforms.h"

#include "param/palette_samples.h"

PaletteLights palette_lights(const LookValues *look) {
    PaletteSamples samples;
    palette_sample(look, &samples);
    const Vector *lights = samples.lights;
    return (PaletteLights){lights[PALETTE_KEY], lights[PALETTE_RIM], lights[PALETTE_GLOW], lights[PALETTE_SKY_HIGH],
                           lights[PALETTE_SKY_LOW]};
}

void palette_set_uniforms(const LookValues *look, const Draw *draw) {
    static const char *const STOPS[PALETTE_STOPS] = {"u_palette[0]", "u_palette[1]", "u_palette[2]", "u_palette[3]",
                                                     "u_palette[4]"};
    PaletteSamples samples;
    palette_sample(look, &samples);
    for (int i = 0; i < PALETTE_STOPS; i++) draw_vector(draw, STOPS[i], samples.stops[i].at, 3);
}
