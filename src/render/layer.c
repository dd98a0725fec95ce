#include "render/layer.h"

#include "base/memory.h"
#include "render/bloom.h"
#include "render/drift.h"
#include "render/plane.h"
#include "render/still.h"
#include "render/temporal.h"
#include "render/tracer.h"

#include <math.h>
#include <stdlib.h>

/* How near the surface a ray must come, in pixels. Several rays a pixel can show finer detail than one. */
static const double DETAIL = 0.5, SMOOTHED_DETAIL = 0.35, FINE_DETAIL = 0.25;
static const double IMPATIENCE = 0.07;
enum { SAMPLES_FOR_FINE_DETAIL = 4 };

struct Layer {
    GLuint finish_program, finish_bloom_program;
    int index;
    ScenePrograms *programs;
    Feeds feeds;
    Tracer *tracer;
    Scout scout;
    Temporal temporal;
    Bloom bloom;
    Still still;
    Target traced, plane, finished;
    Picture shown;
};

Layer *layer_create(int index, ScenePrograms *programs, Error *error) {
    const Library *library = programs->library;
    Layer *layer = memory_alloc(sizeof *layer);
    *layer = (Layer){.index = index,
                     .programs = programs,
                     .traced.formats = {GL_RGBA16F},
                     .plane.formats = {GL_RGBA32F}, /* so that its colours round only once */
                     .finished.formats = {GL_RGBA8}};
    if ((layer->tracer = tracer_create(layer->programs, error)) && temporal_init(&layer->temporal, library, error) &&
        bloom_init(&layer->bloom, library, error) && still_init(&layer->still, library, error) &&
        (layer->finish_program = program_create_bundled(library, "post/finish.frag", error)) &&
        (layer->finish_bloom_program = program_create_bundled(library, "post/finish_bloom.frag", error)))
        return layer;
    layer_destroy(layer);
    return NULL;
}

void layer_destroy(Layer *layer) {
    if (!layer) return;
    tracer_destroy(layer->tracer);
    scout_free(&layer->scout);
    temporal_free(&layer->temporal);
    bloom_free(&layer->bloom);
    feeds_free(&layer->feeds);
    target_free(&layer->traced);
    target_free(&layer->plane);
    target_free(&layer->finished);
    still_free(&layer->still);
    glDeleteProgram(layer->finish_program);
    glDeleteProgram(layer->finish_bloom_program);
    free(layer);
}

static const Scene *scene_of(const Layer *layer, const Frame *frame) {
    return frame->cast.scenes[layer->index];
}

static const LayerValues *values_of(const Layer *layer, const PictureValues *picture) {
    return layer_at(picture, layer->index);
}

static bool is_smoothed(const Layer *layer, const PictureValues *picture) {
    return picture->quality.shortcuts != 0 && (View)values_of(layer, picture)->look.view == VIEW_LIT;
}

static Form form_of(const Layer *layer, const Frame *frame, const PictureValues *picture) {
    Form form = scene_form_for(scene_of(layer, frame), values_of(layer, picture));
    if (picture->quality.shortcuts == 0) form.shortcut = NO_SHORTCUT;
    form.counts = frame->meter && frame->meter->counting;
    return form;
}

static Size resolution_of(const Frame *frame) {
    return frame->budget.width > 0 && frame->budget.width < frame->size.width ? size_off_powers_of_two(frame->budget)
                                                                              : frame->size;
}

static Picture draw_plane(Layer *layer, const Frame *frame) {
    Size size = resolution_of(frame);
    meter_begin(frame->meter);
    for (int i = 0, count = 1; i < count; i++) {
        const PictureValues *picture = &frame->picture[i];
        Form form = form_of(layer, frame, picture);
        target_bind(&layer->plane, size, 0);
        Draw draw =
            scene_programs_begin(layer->programs, scene_of(layer, frame), &form, PASS_PLANE, values_of(layer, picture));
        feeds_set(&layer->feeds, &draw, picture);
        /* Only a scene that asks where in the pixel to look can gain from more than one sample. */
        if (plane_draw(&draw, frame, values_of(layer, picture), size, i) && is_smoothed(layer, picture))
            count = frame->moments;
    }
    meter_end(frame->meter, "scene");
    return (Picture){layer->plane.textures[0], size};
}

static Trace trace_of(Layer *layer, const Frame *frame, const PictureValues *picture, const Form *form) {
    const CameraValues *camera = &values_of(layer, picture)->camera;
    Trace trace = {scene_of(layer, frame),          *form,
                   values_of(layer, picture),       camera_from(camera, resolution_of(frame)),
                   picture->quality.shortcuts == 0, DETAIL,
                   picture->quality.stride,         .meter = frame->meter,
                   .feeds = &layer->feeds,          .picture = picture};
    if (camera->drift == 0 && !frame->flying) return trace;
    scout_run(&layer->scout, &trace, layer->programs, drift_heading(camera, &trace.camera), frame->moments > 0);
    if (camera->drift > 0) drift_move(&trace.camera, &layer->scout.found);
    return trace;
}

static Picture draw_still(Layer *layer, const Frame *frame) {
    int count = is_smoothed(layer, frame->picture) ? frame->moments : 1;
    Trace *traces = memory_alloc((size_t)count * sizeof *traces);
    for (int i = 0; i < count; i++) {
        Form form = form_of(layer, frame, &frame->picture[i]);
        traces[i] = trace_of(layer, frame, &frame->picture[i], &form);
        if (count >= SAMPLES_FOR_FINE_DETAIL) traces[i].detail = FINE_DETAIL;
    }
    GLuint texture = still_draw(&layer->still, layer->tracer, traces, count);
    free(traces);
    return (Picture){texture, frame->size};
}

/* `dithered` gets a texture if the finished picture came for free. */
static Picture draw_live(Layer *layer, const Frame *frame, const Form *form, GLuint *dithered) {
    Temporal *temporal = &layer->temporal;
    Trace trace = trace_of(layer, frame, frame->picture, form);
    if (!is_smoothed(layer, frame->picture)) {
        tracer_draw(layer->tracer, &trace, &layer->traced);
        return (Picture){layer->traced.textures[0], trace.camera.size};
    }
    temporal_begin(temporal, scene_of(layer, frame), trace.layer, &trace.camera);
    if (temporal_is_still(temporal)) camera_resize(&trace.camera, frame->size);
    trace.detail = SMOOTHED_DETAIL;
    trace.impatience = temporal_is_still(temporal) ? 0 : IMPATIENCE;
    temporal_aim(temporal, &trace.camera, frame->budget.width > 0 ? frame->budget : frame->size);
    tracer_draw(layer->tracer, &trace, &layer->traced);
    meter_begin(frame->meter);
    const Target *blended = temporal_blend(temporal, &trace.camera, layer->traced.textures[0]);
    meter_end(frame->meter, "smooth");
    *dithered = blended->textures[1];
    return (Picture){blended->textures[0], blended->size};
}

static void finish(Layer *layer, const Frame *frame, Picture picture, GLuint dithered) {
    const LookValues *look = &values_of(layer, frame->picture)->look;
    bool inspecting = scene_of(layer, frame)->solid && (View)look->view != VIEW_LIT,
         blooms = look->bloom > 0 && !inspecting;
    layer->shown = (Picture){dithered, picture.size};
    if (dithered && !blooms) return;
    meter_begin(frame->meter);
    GLuint halo = blooms ? bloom_draw(&layer->bloom, picture.texture, picture.size) : 0;
    target_bind(&layer->finished, picture.size, 0);
    Draw draw = draw_begin(blooms ? layer->finish_bloom_program : layer->finish_program);
    draw_texture(&draw, "u_picture", picture.texture);
    draw_texture(&draw, "u_bloom", halo);
    draw_float(&draw, "u_bloom_amount", look->bloom);
    draw_float(&draw, "u_least_alpha", scene_of(layer, frame)->solid);
    draw_float(&draw, "u_dither", blooms || (scene_of(layer, frame)->solid && !inspecting) ? 1 / 255.0 : 0);
    draw_triangle();
    meter_end(frame->meter, "finish");
    layer->shown.texture = layer->finished.textures[0];
}

static bool check_size(Size size, Error *error) {
    GLint largest = 0;
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &largest);
    return (size.width <= largest && size.height <= largest) ||
           error_set(error, "this graphics driver draws at most %d pixels a side", largest);
}

static bool draw_with(Layer *layer, const Frame *frame, const Form *form, Error *error) {
    if (!check_size(frame->size, error) ||
        !scene_programs_compile(layer->programs, scene_of(layer, frame), form, error))
        return false;
    if (!scene_of(layer, frame)->solid || (!frame->flying && values_of(layer, frame->picture)->camera.drift == 0))
        scout_forget(&layer->scout);
    if (!scene_of(layer, frame)->solid || frame->moments > 0 || !is_smoothed(layer, frame->picture))
        temporal_forget(&layer->temporal);
    feeds_prepare(&layer->feeds, frame, layer->index);
    GLuint dithered = 0;
    Picture picture = !scene_of(layer, frame)->solid ? draw_plane(layer, frame)
                      : frame->moments > 0           ? draw_still(layer, frame)
                                                     : draw_live(layer, frame, form, &dithered);
    finish(layer, frame, picture, dithered);
    GLenum fault = glGetError();
    if (fault == GL_NO_ERROR) return true;
    return fault == GL_OUT_OF_MEMORY
               ? error_set(error, "not enough graphics memory for %dx%d", frame->size.width, frame->size.height)
               : error_set(error, "OpenGL error 0x%x while drawing '%s'", fault, scene_of(layer, frame)->name.chars);
}

bool layer_draw(Layer *layer, const Frame *frame, Picture below, Error *error) {
    Form form = form_of(layer, frame, frame->picture);
    layer->feeds.below = below;
    return draw_with(layer, frame, &form, error);
}

void layer_skip(Layer *layer) {
    temporal_forget(&layer->temporal);
    scout_forget(&layer->scout);
}

static bool warm_form(Layer *layer, const Frame *frame, const Form *form, Error *error) {
    PictureValues picture = *frame->picture;
    LookValues *look = layer->index ? &picture.upper.look : &picture.layer.look;
    picture.quality.shortcuts = 1;
    look->view = VIEW_LIT;
    look->colouring = COLOURING_TRAP;
    for (int extras = 0; extras < 2; extras++) {
        look->shadows = look->reflect = look->bloom = extras;
        Frame small = {.cast = frame->cast, .picture = &picture, .size = {90, 45}, .flying = extras};
        if (!draw_with(layer, &small, form, error)) return false;
    }
    temporal_forget(&layer->temporal);
    glFinish();
    return true;
}

bool layer_warm(Layer *layer, const Frame *frame, Error *error) {
    Form form = scene_form_for(scene_of(layer, frame), values_of(layer, frame->picture));
    if (!scene_programs_compile_all(layer->programs, scene_of(layer, frame), form, error)) return false;
    for (form.shortcut = NO_SHORTCUT; form.shortcut < scene_of(layer, frame)->shortcut_count; form.shortcut++)
        if (scene_programs_needs_warming(layer->programs, scene_of(layer, frame), &form) &&
            !warm_form(layer, frame, &form, error))
            return false;
    return true;
}

const Surroundings *layer_surroundings(const Layer *layer) {
    return layer->scout.scene ? &layer->scout.found : NULL;
}

Picture layer_picture(const Layer *layer) {
    return layer->shown;
}

bool layer_is_refining(const Layer *layer) {
    return temporal_is_still(&layer->temporal);
}
