#include "render/feeds/feeds.h"

#include "base/maths.h"

/* A multiple of every table's length, and small enough for a float. */
enum { STEP_WRAP = 1 << 20, HISTORY_REACH = 256 };

void feeds_free(Feeds *feeds) {
    history_free(&feeds->history);
    numbers_free(&feeds->numbers);
    reference_free(&feeds->reference);
    glDeleteTextures(1, &feeds->photo_texture);
}

void feeds_prepare(Feeds *feeds, const Frame *frame, int layer) {
    feeds->frame = frame;
    feeds->layer = layer;
}

static double input_or(const Feeds *feeds, const PictureValues *picture, const char *name, int part, double fallback) {
    const double *value = scene_input(feeds->frame->cast.scenes[feeds->layer], layer_at(picture, feeds->layer), name);
    return value ? value[part] : fallback;
}

static void set_music(const Draw *draw, const HeardValues *heard, const Source *source) {
    float voices[VOICE_MAX][2];
    for (int i = 0; i < VOICE_MAX; i++) {
        voices[i][0] = (float)heard->values[i];
        voices[i][1] = (float)heard->envelopes[i];
    }
    glUniform2fv(glGetUniformLocation(draw->program, "u_voices"), VOICE_MAX, &voices[0][0]);
    draw_int(draw, "u_voice_count", (int)heard->voice_count);
    draw_int(draw, "u_alphabet", source->alphabet);
    draw_int(draw, "u_step", (int)fmod(heard->step, STEP_WRAP));
    draw_float(draw, "u_steps_played", fmin(heard->step, STEP_WRAP));
    draw_float(draw, "u_step_phase", heard->step_phase);
    draw_float(draw, "u_beat_phase", fraction_of(heard->beat));
    draw_float(draw, "u_bar_phase", fraction_of(heard->beat / fmax(heard->beats_per_bar, 1)));
}

static GLuint history_for(Feeds *feeds, const PictureValues *picture) {
    const HeardValues *heard = &picture->heard;
    HistoryView view = {
        {feeds->frame->cast.source, (int)heard->voice_count, (int64_t)heard->delay_steps, heard->wrap != 0},
        (int)clamp(input_or(feeds, picture, "rows", 0, 0), heard->voice_count, HISTORY_ROWS),
        (int64_t)heard->step,
        (int)clamp(input_or(feeds, picture, "columns", 0, HISTORY_REACH) + 1, 1, HISTORY_STEPS / 2.0 - 1)};
    return history_texture(&feeds->history, &view, feeds->frame->moments > 0);
}

static GLuint reference_for(Feeds *feeds, const PictureValues *picture) {
    ReferenceView view = {.julia = input_or(feeds, picture, "julia", 0, 0) != 0,
                          .iterations =
                              (int)clamp(input_or(feeds, picture, "iterations", 0, 1), 1, REFERENCE_STEPS - 1)};
    for (int part = 0; part < 2; part++) {
        view.centre[part] = input_or(feeds, picture, "centre", part, 0);
        view.c[part] = input_or(feeds, picture, "c", part, 0);
    }
    return reference_texture(&feeds->reference, &view);
}

static Picture picture_for(Feeds *feeds) {
    const Photo *photo = feeds->frame->cast.photos[feeds->layer];
    if (!photo) return feeds->below;
    if (photo != feeds->photo) {
        glDeleteTextures(1, &feeds->photo_texture);
        feeds->photo_texture = texture_create();
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, photo->image.size.width, photo->image.size.height, 0, GL_RGB,
                     GL_UNSIGNED_BYTE, photo->image.pixels);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
        glGenerateMipmap(GL_TEXTURE_2D);
        feeds->photo = photo;
    }
    return (Picture){feeds->photo_texture, photo->image.size};
}

/* Whether to make it. A texture is made on the unit that it will then be given, so as to disturb no other. */
static bool wants(const Draw *draw, const char *sampler) {
    glActiveTexture(GL_TEXTURE0 + (GLenum)draw->textures);
    return draw_uses(draw, sampler);
}

void feeds_set(Feeds *feeds, Draw *draw, const PictureValues *picture) {
    const Cast *cast = &feeds->frame->cast;
    if (cast->scenes[feeds->layer]->hears_music) set_music(draw, &picture->heard, &cast->source);
    if (wants(draw, "u_score")) draw_texture(draw, "u_score", history_for(feeds, picture));
    if (wants(draw, "u_source")) draw_texture(draw, "u_source", numbers_source_texture(&feeds->numbers, &cast->source));
    if (wants(draw, "u_facts")) draw_texture(draw, "u_facts", numbers_facts_texture(&feeds->numbers));
    if (wants(draw, "u_reference")) draw_texture(draw, "u_reference", reference_for(feeds, picture));
    if (!wants(draw, "u_photo")) return;
    Picture photo = picture_for(feeds);
    draw_texture(draw, "u_photo", photo.texture);
    draw_vector(draw, "u_photo_size", (double[]){photo.size.width, photo.size.height}, 2);
}
