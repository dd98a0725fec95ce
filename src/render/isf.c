#include "render/isf.h"

#include "render/foreign_host.h"
#include "render/tracer/look.h"
#include "scene/unset_channels.h"

#include <math.h>
#include <time.h>

/* ISF's TIME is a float, so it starts again every hour; at that size it still resolves a quarter of a millisecond. */
static const double ISF_TIME_WRAP_S = 3600, DAY_S = 86400;
static const double HELD_SIZE_RATIO = 1.5, HELD_SHAPE_SHARE = 0.03;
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

static SamplerPicture picture_of_photo(SamplerState *state, const IsfJob *job, const Photo *photo) {
    const Frame *frame = job->feeds->frame;
    if (photo->kind != PHOTO_SOUND) return (SamplerPicture){feeds_photo(job->feeds, photo), .has_mipmap = true};
    return (SamplerPicture){
        sound_texture_of_shadertoy(&state->sound, frame->recent_sound, job->sample ? 0 : frame->interval_s)};
}

static SamplerPicture picture_of_buffer(const SamplerState *state) {
    const Target *front = &state->sides[state->front];
    return (SamplerPicture){{front->textures[0], front->size}, .is_buffer = true};
}

static SamplerPicture prepare_sampler(SamplerState *state, const IsfJob *job, const Sampler *sampler) {
    const Photo *chosen = sampler->kind == SAMPLER_IMAGE && job->photos ? job->photos[sampler->image] : NULL;
    /* As an effect, a shader has better use for the picture below than for a stand-in. */
    bool prefers_below = sampler->stands_for && sampler->kind == SAMPLER_IMAGE && job->programs->is_effect;
    const Photo *photo = chosen ? chosen : prefers_below ? NULL : sampler->photo;
    if (photo) return picture_of_photo(state, job, photo);
    if (sampler->kind == SAMPLER_IMAGE)
        return (SamplerPicture){job->end.texture && text_equals(sampler->name, END_IMAGE) ? job->end
                                                                                          : feeds_picture(job->feeds)};
    if (sampler->kind != SAMPLER_BUFFER)
        return (SamplerPicture){sound_texture_of(&state->sound, sampler, job->feeds->frame->recent_sound)};
    fit_buffer(state, job, sampler);
    return picture_of_buffer(state);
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

static HostMoment moment_of(const Isf *isf, const IsfJob *job, const SamplerPicture *pictures, Size size) {
    const Frame *frame = job->feeds->frame;
    struct tm date = {0};
    gmtime_r(&(time_t){(time_t)frame->date_s}, &date);
    return (HostMoment){.common = job->common,
                        .scene = isf->scene,
                        .inputs = job->inputs,
                        .pictures = pictures,
                        .size = size,
                        .time_s = fmod(frame->time_s, ISF_TIME_WRAP_S),
                        .interval_s = frame->interval_s,
                        .date = {date.tm_year + 1900, date.tm_mon + 1, date.tm_mday, fmod(frame->date_s, DAY_S)},
                        /* A shader with a persistent buffer fills it at frame 0, so its frames count from when it was
                           put in its slot. */
                        .frame =
                            textures_persist(&isf->scene->textures) ? isf->frames : (int)(frame->index % INT32_MAX)};
}

static void set_isf_uniforms(const Isf *isf, const HostMoment *moment, int pass, Draw *draw) {
    const Scene *scene = isf->scene;
    for (int i = 0; i < scene->input_count; i++)
        if (scene->params[i].flags & PARAM_EVENT) draw_int(draw, scene->inputs[i].glsl_name, isf->fired[i]);
    for (int i = 0; i < scene->textures.count; i++)
        if (draw_uses(draw, scene->textures.at[i].name))
            draw_texture(draw, scene->textures.at[i].name, moment->pictures[i].picture.texture);
    draw_vector(draw, "RENDERSIZE", (double[]){moment->size.width, moment->size.height}, 2);
    draw_float(draw, "TIME", moment->time_s);
    draw_float(draw, "TIMEDELTA", moment->interval_s);
    draw_int(draw, "FRAMEINDEX", moment->frame);
    draw_vector(draw, "DATE", moment->date, 4);
    draw_int(draw, "PASSINDEX", pass);
}

static Draw begin_pass(const Isf *isf, const IsfJob *job, const SamplerPicture *pictures, int pass, Size size) {
    const Scene *scene = isf->scene;
    Draw draw = variant_programs_begin(job->programs, (Pass)(PASS_PLANE + (scene->foreign ? pass : 0)), job->inputs);
    feeds_set(job->feeds, &draw, scene, job->inputs, &job->picture->heard);
    feeds_set_palette(job->feeds, &draw, &job->layer->look);
    HostMoment moment = moment_of(isf, job, pictures, size);
    if (scene->foreign)
        foreign_host_set(&moment, pass, &draw);
    else
        set_isf_uniforms(isf, &moment, pass, &draw);
    Camera camera = camera_from(&job->layer->camera, size);
    camera_jitter(&camera, (unsigned)job->sample);
    look_set_uniforms(&job->layer->look, &camera, &draw);
    draw_vector(&draw, "u_jitter", camera.jitter, 2);
    draw_int(&draw, "u_inspecting", (View)job->layer->look.view != VIEW_LIT);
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

static bool keeps_state_in_pixels(const Scene *scene) {
    return scene->foreign && textures_persist(&scene->textures);
}

/* Other hosts' shaders keep what they remember in particular pixels, which stretching would spoil. So they stay at one
 * size, and start again when a very different one is wanted. */
Size isf_size_for(const Isf *isf, const Scene *scene, Size wanted) {
    if (scene != isf->scene || !keeps_state_in_pixels(scene)) return wanted;
    double wider = (double)wanted.width / isf->held_size.width, taller = (double)wanted.height / isf->held_size.height;
    return fabs(log(taller)) < log(HELD_SIZE_RATIO) && fabs(log(wider / taller)) < HELD_SHAPE_SHARE ? isf->held_size
                                                                                                    : wanted;
}

static void begin_scene(Isf *isf, const IsfJob *job) {
    const Scene *scene = job->programs->scene;
    bool is_new = scene != isf->scene;
    if (!is_new && (!keeps_state_in_pixels(scene) || size_equals(job->size, isf->held_size))) return;
    asset_hold(scene);
    isf_forget(isf);
    isf->scene = scene;
    isf->held_size = job->size;
    if (is_new && !job->feeds->frame->is_warm_up)
        unset_channels_report(scene, job->photos, job->feeds->photo || job->feeds->below.texture);
}

static void swap_sides(SamplerState *state, const Scene *scene, const Sampler *buffer) {
    state->front = !state->front;
    if (!scene->foreign || !foreign_host_wants_mipmap(scene->foreign, buffer->name)) return;
    glBindTexture(GL_TEXTURE_2D, state->sides[state->front].textures[0]);
    glGenerateMipmap(GL_TEXTURE_2D);
}

bool isf_draw(Isf *isf, const IsfJob *job, Target *out) {
    const Scene *scene = job->programs->scene;
    const Textures *declared = &scene->textures;
    begin_scene(isf, job);
    if (job->sample == 0) notice_events(isf, job);
    SamplerPicture pictures[SAMPLER_MAX + 1] = {{{0}}};
    for (int i = 0; i < declared->count; i++) pictures[i] = prepare_sampler(&isf->samplers[i], job, &declared->at[i]);
    Draw draw = {0};
    for (int pass = 0; pass < declared->pass_count; pass++) {
        int buffer = declared->targets[pass];
        SamplerState *state = buffer == NO_TARGET ? NULL : &isf->samplers[buffer];
        Target *target = state ? &state->sides[!state->front] : out;
        target_bind(target, state ? target->size : job->size, 0);
        draw = begin_pass(isf, job, pictures, pass, target->size);
        draw_in_bands(job, target->size, state ? 0 : job->sample);
        if (!state) continue;
        swap_sides(state, scene, &declared->at[buffer]);
        pictures[buffer] = picture_of_buffer(state);
        if (pass + 1 < declared->pass_count) continue;
        target_bind(out, job->size, 0);
        common_copy(job->common, target->textures[0], 1.0 / (job->sample + 1));
    }
    isf->frames += job->sample == 0 && isf->frames < INT32_MAX;
    return !textures_persist(declared) && !scene_has_vertex_shader(scene) && draw_uses(&draw, "u_jitter");
}
