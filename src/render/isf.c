#include "render/isf.h"

#include "render/tracer/look.h"

#include <time.h>

/* ISF's TIME is a float, so it starts again every hour; at that size it still resolves a quarter of a millisecond. */
static const double ISF_TIME_WRAP_S = 3600, DAY_S = 86400;
static const char END_IMAGE[] = "endImage";
enum { BAND_PIXELS = 1 << 20 };

void isf_forget(Isf *isf) {
    if (!isf->scene) return;
    for (SamplerState *state = isf->samplers; state < isf->samplers + isf->scene->textures.count; state++) {
        target_free(&state->sides[0]);
        target_free(&state->sides[1]);

        sound_texture_free(&state->sound);
    }
    asset_release(isf->scene);
    *isf = (Isf){0};
}

bool isf_takes_end_image(const Scene *scene) {
    return scene && scene_input_index(scene, END_IMAGE) >= 0;
}

/* What a buffer holds survives a change of resolution. */
static void fit_buffer(SamplerState *state, const IsfJob *job, const Sampler *buffer) {
    Size size = scene_buffer_size(job->programs->scene, buffer, job->inputs, job->size);
    Target *front = &state->sides[state->front], *back = &state->sides[!state->front];
    front->formats[0] = back->formats[0] = buffer->is_float ? GL_RGBA32F : GL_RGBA8;
    if (buffer->persists && front->framebuffer && !size_equals(size, front->size)) {
        target_bind(back, size, 0);
        common_copy(job->common, front->textures[0], 1);
        state->front = !state->front;
    }
    target_bind(&state->sides[!state->front], size, 0);
    target_bind(&state->sides[state->front], size, 0);
    if (!buffer->persists) glClear(GL_COLOR_BUFFER_BIT);
}

/* Returns the sampler's texture, or 0 for a buffer, whose texture changes from pass to pass. */
static GLuint prepare_sampler(SamplerState *state, const IsfJob *job, const Sampler *sampler) {
    const Photo *photo = sampler->kind == SAMPLER_IMAGE && job->photos ? job->photos[sampler->image] : sampler->photo;
    if (photo) return photo_textures_get(job->feeds->photo_textures, photo).texture;
    if (sampler->kind == SAMPLER_IMAGE)
        return job->end.texture && text_equals(sampler->name, END_IMAGE) ? job->end.texture
                                                                         : feeds_picture(job->feeds).texture;
    if (sampler->kind != SAMPLER_BUFFER)
        return sound_texture_of(&state->sound, sampler, job->feeds->frame->recent_sound);
    fit_buffer(state, job, sampler);
    return 0;
}

/* An event fires when it has been sent, or when a map has raised it. */
static void notice_events(Isf *isf, const IsfJob *job) {
    for (int i = 0; i < isf->scene->input_count; i++) {
        if (!(isf->scene->params[i].flags & PARAM_EVENT)) continue;
        isf->fired[i] =
            (isf->frames > 0 && job->inputs[i][1] > isf->events[i][1]) || job->inputs[i][0] > isf->events[i][0];
        memcpy(isf->events[i], job->inputs[i], sizeof isf->events[i]);
    }
}

static void set_time(const Isf *isf, const Draw *draw, const Frame *frame) {
    draw_float(draw, "TIME", fmod(frame->time_s, ISF_TIME_WRAP_S));
    draw_float(draw, "TIMEDELTA", frame->interval_s);
    /* A shader with a persistent buffer fills it at frame 0, so its frames count from when it was put in its slot. */
    draw_int(draw, "FRAMEINDEX",
             textures_persist(&isf->scene->textures) ? isf->frames : (int)(frame->index % INT32_MAX));
    struct tm date;
    if (draw_uses(draw, "DATE") && gmtime_r(&(time_t){(time_t)frame->date_s}, &date))
        draw_vector(draw, "DATE",
                    (double[]){date.tm_year + 1900, date.tm_mon + 1, date.tm_mday, fmod(frame->date_s, DAY_S)}, 4);
}

static Draw begin_pass(const Isf *isf, const IsfJob *job, const GLuint *textures, Size size) {
    const Scene *scene = isf->scene;
    Draw draw = variant_programs_begin(job->programs, PASS_PLANE, job->inputs);
    for (int i = 0; i < scene->input_count; i++)
        if (scene->params[i].flags & PARAM_EVENT) draw_int(&draw, scene->inputs[i].glsl_name, isf->fired[i]);
    feeds_set(job->feeds, &draw, scene, job->inputs, &job->picture->heard);
    feeds_set_palette(job->feeds, &draw, &job->layer->look);
    for (int i = 0; i < scene->textures.count; i++) {
        const Sampler *sampler = &scene->textures.at[i];
        const SamplerState *state = &isf->samplers[i];
        if (draw_uses(&draw, sampler->name))
            draw_texture(&draw, sampler->name,
                         sampler->kind == SAMPLER_BUFFER ? state->sides[state->front].textures[0] : textures[i]);
    }
    Camera camera = camera_from(&job->layer->camera, size);
    camera_jitter(&camera, (unsigned)job->sample);
    look_set_uniforms(&job->layer->look, &camera, &draw);
    draw_vector(&draw, "u_jitter", camera.jitter, 2);
    draw_int(&draw, "u_inspecting", (View)job->layer->look.view != VIEW_LIT);
    draw_vector(&draw, "RENDERSIZE", (double[]){size.width, size.height}, 2);
    set_time(isf, &draw, job->feeds->frame);
    return draw;
}

/* A file is drawn in bands, so that no single draw runs long. */
static void draw_in_bands(const IsfJob *job, Size size, int sample) {
    bool is_file = job->feeds->frame->moments > 0, has_corners = scene_has_vertex_shader(job->programs->scene);
    int rows = is_file ? BAND_PIXELS / size.width : size.height;
    if (has_corners || job->programs->scene->may_discard) glClear(sample == 0 ? GL_COLOR_BUFFER_BIT : 0);
    glEnable(GL_SCISSOR_TEST);
    for (int y = 0; y < size.height; y += rows) {
        glScissor(0, y, size.width, rows);
        if (has_corners)
            draw_four_corners();
        else
            draw_triangle_mixed(1.0 / (sample + 1));
        if (is_file) glFlush();
    }
    glDisable(GL_SCISSOR_TEST);
}

bool isf_draw(Isf *isf, const IsfJob *job, Target *out) {
    const Scene *scene = job->programs->scene;
    const Textures *declared = &scene->textures;
    if (scene != isf->scene) {
        isf_forget(isf);
        asset_hold(scene);
        isf->scene = scene;
    }
    if (job->sample == 0) notice_events(isf, job);
    GLuint textures[SAMPLER_MAX] = {0};
    for (int i = 0; i < declared->count; i++) textures[i] = prepare_sampler(&isf->samplers[i], job, &declared->at[i]);
    Draw draw = {0};
    for (int pass = 0; pass < declared->pass_count; pass++) {
        SamplerState *state = declared->targets[pass] == NO_TARGET ? NULL : &isf->samplers[declared->targets[pass]];
        Target *target = state ? &state->sides[!state->front] : out;
        target_bind(target, state ? target->size : job->size, 0);
        draw = begin_pass(isf, job, textures, target->size);
        draw_int(&draw, "PASSINDEX", pass);
        draw_in_bands(job, target->size, state ? 0 : job->sample);
        if (state) state->front = !state->front;
        if (!state || pass + 1 < declared->pass_count) continue;
        target_bind(out, job->size, 0);
        common_copy(job->common, target->textures[0], 1.0 / (job->sample + 1));
    }
    isf->frames += job->sample == 0 && isf->frames < INT32_MAX;
    return !textures_persist(declared) && !scene_has_vertex_shader(scene) && draw_uses(&draw, "u_jitter");
}
