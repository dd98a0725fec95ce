#include "render/feeds/feeds.h"

#include "base/maths.h"

/* STEP_WRAP is a multiple of every table's length, and small enough for a float. */
enum { STEP_WRAP = 1 << 20, HISTORY_REACH = 256 };

void feeds_free(Feeds *feeds) {
    history_free(&feeds->history);
    palette_table_free(&feeds->palette);
    reference_free(&feeds->reference);
}

typedef struct {
    const Scene *scene;
    const double (*inputs)[VECTOR_MAX];
} Knobs;

static double input_or(Knobs knobs, const char *name, int part, double fallback) {
    int index = scene_input_index(knobs.scene, name);
    return index < 0 ? fallback : knobs.inputs[index][part];
}

static void set_music(const Draw *draw, const HeardValues *heard, const Source *source) {
    float voices[VOICE_MAX][2];
    for (int i = 0; i < VOICE_MAX; i++) {
        voices[i][0] = (float)heard->values[i];
        voices[i][1] = (float)heard->envelopes[i];
    }
    glUniform2fv(draw_location(draw, "u_voices"), VOICE_MAX, &voices[0][0]);
    draw_int(draw, "u_voice_count", (int)heard->voice_count);
    draw_int(draw, "u_alphabet", source->alphabet);
    draw_int(draw, "u_step", (int)fmod(heard->step, STEP_WRAP));
    draw_float(draw, "u_steps_played", fmin(heard->step, STEP_WRAP));
    draw_float(draw, "u_step_phase", heard->step_phase);
    draw_float(draw, "u_beat_phase", fraction_of(heard->beat));
    draw_float(draw, "u_bar_phase", fraction_of(heard->beat / fmax(heard->beats_per_bar, 1)));
}

static GLuint history_for(Feeds *feeds, Knobs knobs, const HeardValues *heard) {
    HistoryView view = {
        .scheme = {feeds->frame->assets.source, (int)heard->voice_count, (int64_t)heard->delay_steps, heard->wrap != 0},
        .rows = (int)clamp(input_or(knobs, "rows", 0, 0), heard->voice_count, HISTORY_ROWS),
        .step = (int64_t)heard->step,
        .reach = (int)clamp(input_or(knobs, "columns", 0, HISTORY_REACH) + 1, 1, HISTORY_STEPS / 2.0 - 1)};
    return history_texture(&feeds->history, &view, feeds->frame->moments > 0);
}

static GLuint reference_for(Feeds *feeds, Knobs knobs) {
    ReferenceView view = {.julia = input_or(knobs, "julia", 0, 0) != 0,
                          .iterations = (int)clamp(input_or(knobs, "iterations", 0, 1), 1, REFERENCE_STEPS - 1)};
    for (int part = 0; part < 2; part++) {
        view.centre[part] = input_or(knobs, "centre", part, 0);
        view.c[part] = input_or(knobs, "c", part, 0);
    }
    return reference_texture(&feeds->reference, &view);
}

Picture feeds_photo(Feeds *feeds, const Photo *photo) {
    return photo_textures_get(feeds->photo_textures, photo, feeds->frame);
}

Picture feeds_picture(Feeds *feeds) {
    return feeds->photo ? feeds_photo(feeds, feeds->photo) : feeds->below;
}

/* Returns whether the shader reads this sampler. It also selects the texture's unit, so that making the texture
 * disturbs no other. */
static bool wants(const Draw *draw, const char *sampler) {
    glActiveTexture(GL_TEXTURE0 + (GLenum)draw->textures);
    return draw_uses(draw, sampler);
}

void feeds_set(Feeds *feeds, Draw *draw, const Scene *scene, const double (*inputs)[VECTOR_MAX],
               const HeardValues *heard) {
    const Source *source = &feeds->frame->assets.source;
    Knobs knobs = {scene, inputs};
    if (scene->hears_music) set_music(draw, heard, source);
    if (wants(draw, "u_score")) draw_texture(draw, "u_score", history_for(feeds, knobs, heard));
    if (wants(draw, "u_source")) draw_texture(draw, "u_source", numbers_source_texture(feeds->numbers, source));
    if (wants(draw, "u_facts")) draw_texture(draw, "u_facts", numbers_facts_texture(feeds->numbers));
    if (wants(draw, "u_reference")) draw_texture(draw, "u_reference", reference_for(feeds, knobs));
    if (!wants(draw, "u_photo")) return;
    Picture photo = feeds_picture(feeds);
    draw_texture(draw, "u_photo", photo.texture);
    draw_vector(draw, "u_photo_size", (double[]){photo.size.width, photo.size.height}, 2);
}

void feeds_set_palette(Feeds *feeds, Draw *draw, const LookValues *look) {
    if (!wants(draw, "u_palette_table")) return;
    palette_table_update(&feeds->palette, look);
    draw_texture(draw, "u_palette_table", feeds->palette.texture);
    draw_float(draw, "u_palette_size", feeds->palette.size);
}
