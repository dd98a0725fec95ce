#include "render/tracer/palette_uniforms.h"

#include "param/palette_samples.h"

PaletteLights palette_lights(const LookValues *look) {
    PaletteSamples samples;
    palette_sample(look, &samples);
    const Vector *lights = samples.lights;
    return (PaletteLights){lights[PALETTE_KEY], lights[PALETTE_RIM], lights[PALETTE_GLOW], lights[PALETTE_SKY_HIGH],
                           lights[PALETTE_SKY_LOW]};
}

/* Two colours share each vector, at 16 bits a part, so that the table takes half of the uniforms that OpenGL 3.3
 * promises and not all of them. */
static void set_table(const PaletteSamples *samples, const Draw *draw) {
    GLuint pairs[PALETTE_COLOUR_MAX / 2][3] = {{0}};
    for (int i = 0; i < (int)samples->size; i++)
        for (int part = 0; part < 3; part++)
            pairs[i / 2][part] |= (GLuint)lround(0xffff * samples->table[i].at[part]) << i % 2 * 16;
    glUniform3uiv(draw_location(draw, "u_palette_table"), PALETTE_COLOUR_MAX / 2, &pairs[0][0]);
    draw_int(draw, "u_palette_size", (int)samples->size);
}

void palette_set_uniforms(const LookValues *look, const Draw *draw) {
    static const char *const STOPS[PALETTE_STOPS] = {"u_palette[0]", "u_palette[1]", "u_palette[2]", "u_palette[3]",
                                                     "u_palette[4]"};
    PaletteSamples samples;
    palette_sample(look, &samples);
    for (int i = 0; i < PALETTE_STOPS; i++) draw_vector(draw, STOPS[i], samples.stops[i].at, 3);
    set_table(&samples, draw);
}
