#include "render/renderer.h"

#include "base/memory.h"
#include "render/bloom.h"
#include "render/drift.h"
#include "render/still.h"
#include "render/temporal.h"
#include "render/tracer.h"

#include <math.h>
#include <stdlib.h>

/* How near the surface a ray must come, in pixels. Several rays a pixel can show finer detail than one. */
static const double DETAIL = 0.5, SMOOTHED_DETAIL = 0.35, FINE_DETAIL = 0.25;
static const double IMPATIENCE = 0.07;
enum { SAMPLES_FOR_FINE_DETAIL = 4 };

/* ISF's TIME is a float, so it starts again every hour; at that size it still resolves a quarter of a millisecond. */
static const double ISF_TIME_WRAP_S = 3600;

struct Renderer {
    GLuint vertex_array, finish_program, finish_bloom_program;
    ScenePrograms programs;
    Tracer *tracer;
    Scout scout;
    Temporal temporal;
    Bloom bloom;
    Still still;
    Target traced, plane, finished;
    Picture shown;
};

Renderer *renderer_create(const Library *library, Error *error) {
    Renderer *renderer = memory_alloc(sizeof *renderer);
    *renderer = (Renderer){.programs.library = library,
                           .traced.formats = {GL_RGBA16F},
                           .plane.formats = {GL_RGBA32F}, /* so that its colours round only once */
                           .finished.formats = {GL_RGBA8}};
    glGenVertexArrays(1, &renderer->vertex_array);
    glBindVertexArray(renderer->vertex_array);
    glDisable(GL_DITHER);
    if ((renderer->tracer = tracer_create(&renderer->programs, error)) &&
        temporal_init(&renderer->temporal, library, error) && bloom_init(&renderer->bloom, library, error) &&
        still_init(&renderer->still, library, error) &&
        (renderer->finish_program = program_create_bundled(library, "post/finish.frag", error)) &&
        (renderer->finish_bloom_program = program_create_bundled(library, "post/finish_bloom.frag", error)))
        return renderer;
    renderer_destroy(renderer);
    return NULL;
}

void renderer_destroy(Renderer *renderer) {
    if (!renderer) return;
    tracer_destroy(renderer->tracer);
    scout_free(&renderer->scout);
    temporal_free(&renderer->temporal);
    bloom_free(&renderer->bloom);
    scene_programs_free(&renderer->programs);
    target_free(&renderer->traced);
    target_free(&renderer->plane);
    target_free(&renderer->finished);
    still_free(&renderer->still);
    glDeleteProgram(renderer->finish_program);
    glDeleteProgram(renderer->finish_bloom_program);
    glDeleteVertexArrays(1, &renderer->vertex_array);
    free(renderer);
}

static Size resolution_of(const Frame *frame) {
    return frame->budget.width > 0 && frame->budget.width < frame->size.width ? size_off_powers_of_two(frame->budget)
                                                                              : frame->size;
}

static Picture draw_plane(Renderer *renderer, const Frame *frame, const Form *form) {
    Size size = resolution_of(frame);
    target_bind(&renderer->plane, size, 0);
    Draw draw = scene_programs_begin(&renderer->programs, frame->scene, form, PASS_PLANE, &frame->picture->layer);
    draw_vector(&draw, "RENDERSIZE", (double[]){size.width, size.height}, 2);
    draw_float(&draw, "TIME", fmod(frame->time_s, ISF_TIME_WRAP_S));
    draw_float(&draw, "TIMEDELTA", frame->interval_s);
    draw_int(&draw, "FRAMEINDEX", (int)(frame->index % INT32_MAX));
    meter_begin(frame->meter);
    draw_triangle();
    meter_end(frame->meter, "scene");
    return (Picture){renderer->plane.textures[0], size};
}

static Trace trace_of(Renderer *renderer, const Frame *frame, const PictureValues *picture, const Form *form) {
    const CameraValues *camera = &picture->layer.camera;
    Trace trace = {frame->scene,
                   *form,
                   &picture->layer,
                   camera_from(camera, resolution_of(frame)),
                   picture->quality.shortcuts == 0,
                   DETAIL,
                   picture->quality.stride,
                   .meter = frame->meter};
    if (camera->drift == 0 && !frame->flying) return trace;
    scout_run(&renderer->scout, &trace, &renderer->programs, drift_heading(camera, &trace.camera), frame->moments > 0);
    if (camera->drift > 0) drift_move(&trace.camera, &renderer->scout.found);
    return trace;
}

static bool is_smoothed(const PictureValues *picture) {
    return picture->quality.shortcuts != 0 && (View)picture->layer.look.view == VIEW_LIT;
}

static Form form_of(const Frame *frame, const PictureValues *picture) {
    Form form = scene_form_for(frame->scene, &picture->layer);
    if (picture->quality.shortcuts == 0) form.shortcut = NO_SHORTCUT;
    form.counts = frame->meter && frame->meter->counting;
    return form;
}

static Picture draw_still(Renderer *renderer, const Frame *frame) {
    int count = is_smoothed(frame->picture) ? frame->moments : 1;
    Trace *traces = memory_alloc((size_t)count * sizeof *traces);
    for (int i = 0; i < count; i++) {
        Form form = form_of(frame, &frame->picture[i]);
        traces[i] = trace_of(renderer, frame, &frame->picture[i], &form);
        if (count >= SAMPLES_FOR_FINE_DETAIL) traces[i].detail = FINE_DETAIL;
    }
    GLuint texture = still_draw(&renderer->still, renderer->tracer, traces, count);
    free(traces);
    return (Picture){texture, frame->size};
}

/* `dithered` gets a texture if the finished picture came for free. */
static Picture draw_live(Renderer *renderer, const Frame *frame, const Form *form, GLuint *dithered) {
    Temporal *temporal = &renderer->temporal;
    Trace trace = trace_of(renderer, frame, frame->picture, form);
    if (!is_smoothed(frame->picture)) {
        tracer_draw(renderer->tracer, &trace, &renderer->traced);
        return (Picture){renderer->traced.textures[0], trace.camera.size};
    }
    temporal_begin(temporal, frame->scene, trace.layer, &trace.camera);
    if (temporal_is_still(temporal)) camera_resize(&trace.camera, frame->size);
    trace.detail = SMOOTHED_DETAIL;
    trace.impatience = temporal_is_still(temporal) ? 0 : IMPATIENCE;
    temporal_aim(temporal, &trace.camera, frame->budget.width > 0 ? frame->budget : frame->size);
    tracer_draw(renderer->tracer, &trace, &renderer->traced);
    meter_begin(frame->meter);
    const Target *blended = temporal_blend(temporal, &trace.camera, renderer->traced.textures[0]);
    meter_end(frame->meter, "smooth");
    *dithered = blended->textures[1];
    return (Picture){blended->textures[0], blended->size};
}

static void finish(Renderer *renderer, const Frame *frame, Picture picture, GLuint dithered) {
    const LookValues *look = &frame->picture->layer.look;
    bool inspecting = frame->scene->solid && (View)look->view != VIEW_LIT, blooms = look->bloom > 0 && !inspecting;
    renderer->shown = (Picture){dithered, picture.size};
    if (dithered && !blooms) return;
    meter_begin(frame->meter);
    GLuint halo = blooms ? bloom_draw(&renderer->bloom, picture.texture, picture.size) : 0;
    target_bind(&renderer->finished, picture.size, 0);
    Draw draw = draw_begin(blooms ? renderer->finish_bloom_program : renderer->finish_program);
    draw_texture(&draw, "u_picture", picture.texture);
    draw_texture(&draw, "u_bloom", halo);
    draw_float(&draw, "u_bloom_amount", look->bloom);
    draw_float(&draw, "u_dither", blooms || (frame->scene->solid && !inspecting) ? 1 / 255.0 : 0);
    draw_triangle();
    meter_end(frame->meter, "finish");
    renderer->shown.texture = renderer->finished.textures[0];
}

static bool check_size(Size size, Error *error) {
    GLint largest = 0;
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &largest);
    return (size.width <= largest && size.height <= largest) ||
           error_set(error, "this graphics driver draws at most %d pixels a side", largest);
}

static bool draw_with(Renderer *renderer, const Frame *frame, const Form *form, Error *error) {
    if (!check_size(frame->size, error) || !scene_programs_compile(&renderer->programs, frame->scene, form, error))
        return false;
    if (!frame->scene->solid || (!frame->flying && frame->picture->layer.camera.drift == 0))
        scout_forget(&renderer->scout);
    if (!frame->scene->solid || frame->moments > 0 || !is_smoothed(frame->picture))
        temporal_forget(&renderer->temporal);
    GLuint dithered = 0;
    Picture picture = !frame->scene->solid ? draw_plane(renderer, frame, form)
                      : frame->moments > 0 ? draw_still(renderer, frame)
                                           : draw_live(renderer, frame, form, &dithered);
    finish(renderer, frame, picture, dithered);
    GLenum fault = glGetError();
    if (fault == GL_NO_ERROR) return true;
    return fault == GL_OUT_OF_MEMORY
               ? error_set(error, "not enough graphics memory for %dx%d", frame->size.width, frame->size.height)
               : error_set(error, "OpenGL error 0x%x while drawing '%s'", fault, frame->scene->name.chars);
}

bool renderer_draw(Renderer *renderer, const Frame *frame, Error *error) {
    const PictureValues *picture = frame->picture;
    Form form = form_of(frame, picture);
    if (picture->blackout == 0) return draw_with(renderer, frame, &form, error);
    temporal_forget(&renderer->temporal);
    target_bind(&renderer->finished, frame->size, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    renderer->shown = (Picture){renderer->finished.textures[0], frame->size};
    return true;
}

static bool warm_form(Renderer *renderer, const Frame *frame, const Form *form, Error *error) {
    PictureValues picture = *frame->picture;
    LookValues *look = &picture.layer.look;
    picture.quality.shortcuts = 1;
    look->view = VIEW_LIT;
    look->colouring = COLOURING_TRAP;
    for (int extras = 0; extras < 2; extras++) {
        look->shadows = look->reflect = look->bloom = extras;
        Frame small = {.scene = frame->scene, .picture = &picture, .size = {90, 45}, .flying = extras};
        if (!draw_with(renderer, &small, form, error)) return false;
    }
    temporal_forget(&renderer->temporal);
    glFinish();
    return true;
}

bool renderer_warm(Renderer *renderer, const Frame *frame, Error *error) {
    Form form = scene_form_for(frame->scene, &frame->picture->layer);
    if (!scene_programs_compile_all(&renderer->programs, frame->scene, form, error)) return false;
    for (form.shortcut = NO_SHORTCUT; form.shortcut < frame->scene->shortcut_count; form.shortcut++)
        if (scene_programs_needs_warming(&renderer->programs, frame->scene, &form) &&
            !warm_form(renderer, frame, &form, error))
            return false;
    return true;
}

const Surroundings *renderer_surroundings(const Renderer *renderer) {
    return renderer->scout.scene ? &renderer->scout.found : NULL;
}

Picture renderer_picture(const Renderer *renderer) {
    return renderer->shown;
}

bool renderer_is_refining(const Renderer *renderer) {
    return temporal_is_still(&renderer->temporal);
}

Image renderer_read(const Renderer *renderer) {
    Image image = image_create(renderer->shown.size);
    glBindTexture(GL_TEXTURE_2D, renderer->shown.texture);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glGetTexImage(GL_TEXTURE_2D, 0, GL_RGB, GL_UNSIGNED_BYTE, image.pixels);
    return image;
}
