#include "render/renderer.h"

#include "base/memory.h"
#include "render/bloom.h"
#include "render/drift.h"
#include "render/temporal.h"
#include "render/tracer.h"

#include <math.h>
#include <stdlib.h>

/* How near the surface a ray must come, in pixels. Several rays a pixel can show finer detail than one. */
static const double DETAIL = 0.5, SMOOTHED_DETAIL = 0.35, FINE_DETAIL = 0.25;
enum { SAMPLES_FOR_FINE_DETAIL = 4 };

/* ISF's TIME is a float, so it starts again every hour; at that size it still resolves a quarter of a millisecond. */
static const double ISF_TIME_WRAP_S = 3600;

struct Renderer {
    GLuint vertex_array, copy_program, finish_program, finish_bloom_program;
    ScenePrograms programs;
    Tracer *tracer;
    Scout scout;
    Temporal temporal;
    Bloom bloom;
    Target traced, mean, finished;
};

Renderer *renderer_create(const Library *library, Error *error) {
    Renderer *renderer = memory_alloc(sizeof *renderer);
    *renderer = (Renderer){.programs.library = library,
                           .traced.formats = {GL_RGBA16F},
                           .mean.formats = {GL_RGBA32F},
                           .finished.formats = {GL_RGBA8}};
    glGenVertexArrays(1, &renderer->vertex_array);
    glBindVertexArray(renderer->vertex_array);
    glDisable(GL_DITHER);
    if ((renderer->tracer = tracer_create(&renderer->programs, error)) &&
        temporal_init(&renderer->temporal, library, error) && bloom_init(&renderer->bloom, library, error) &&
        (renderer->copy_program = program_create_bundled(library, "post/copy.frag", error)) &&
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
    target_free(&renderer->mean);
    target_free(&renderer->finished);
    glDeleteProgram(renderer->copy_program);
    glDeleteProgram(renderer->finish_program);
    glDeleteProgram(renderer->finish_bloom_program);
    glDeleteVertexArrays(1, &renderer->vertex_array);
    free(renderer);
}

static GLuint draw_plane(Renderer *renderer, const Frame *frame, const Form *form) {
    target_bind(&renderer->mean, frame->size, 0); /* full floats, so that its colours round only once */
    Draw draw = scene_programs_begin(&renderer->programs, frame->scene, form, PASS_PLANE, &frame->picture->layer);
    draw_vector(&draw, "RENDERSIZE", (double[]){frame->size.width, frame->size.height}, 2);
    draw_float(&draw, "TIME", fmod(frame->time_s, ISF_TIME_WRAP_S));
    draw_float(&draw, "TIMEDELTA", frame->interval_s);
    draw_int(&draw, "FRAMEINDEX", (int)(frame->index % INT32_MAX));
    draw_triangle();
    return renderer->mean.textures[0];
}

static GLuint trace_many(Renderer *renderer, Trace *trace, int samples) {
    if (samples >= SAMPLES_FOR_FINE_DETAIL) trace->detail = FINE_DETAIL;
    for (int i = 0; i < samples; i++) {
        camera_jitter(&trace->camera, (unsigned)i);
        tracer_draw(renderer->tracer, trace, &renderer->traced);
        target_bind(&renderer->mean, trace->camera.size, 0);
        Draw draw = draw_begin(renderer->copy_program);
        draw_texture(&draw, "u_picture", renderer->traced.textures[0]);
        if (i > 0) glEnable(GL_BLEND);
        glBlendFunc(GL_CONSTANT_ALPHA, GL_ONE_MINUS_CONSTANT_ALPHA);
        glBlendColor(0, 0, 0, 1.0F / (float)(i + 1));
        draw_triangle();
        glDisable(GL_BLEND);
        glFlush(); /* many short jobs keep a GPU's watchdog content */
    }
    return renderer->mean.textures[0];
}

static void look_around(Renderer *renderer, const Frame *frame, Trace *trace) {
    const CameraValues *values = &trace->layer->camera;
    if (values->drift == 0 && !frame->flying) return;
    scout_run(&renderer->scout, trace, &renderer->programs, drift_heading(values, &trace->camera), frame->still);
    if (values->drift > 0) drift_move(&trace->camera, &renderer->scout.found);
}

static GLuint draw_solid(Renderer *renderer, const Frame *frame, const Form *form) {
    const LayerValues *layer = &frame->picture->layer;
    bool plain = frame->picture->quality.shortcuts == 0, smooths = !plain && (View)layer->look.view == VIEW_LIT;
    Trace trace = {frame->scene,
                   *form,
                   layer,
                   camera_from(&layer->camera, frame->size),
                   plain,
                   DETAIL,
                   frame->picture->quality.stride};
    look_around(renderer, frame, &trace);
    if (!smooths || frame->still) temporal_forget(&renderer->temporal);
    if (smooths && frame->still) return trace_many(renderer, &trace, (int)frame->picture->quality.samples);
    if (smooths) {
        trace.detail = SMOOTHED_DETAIL;
        temporal_begin(&renderer->temporal, frame->scene, layer, &trace.camera);
        temporal_aim(&renderer->temporal, &trace.camera, frame->size);
    }
    tracer_draw(renderer->tracer, &trace, &renderer->traced);
    GLuint traced = renderer->traced.textures[0];
    return smooths ? temporal_blend(&renderer->temporal, &trace.camera, traced) : traced;
}

static void finish(Renderer *renderer, const Frame *frame, GLuint picture) {
    const LookValues *look = &frame->picture->layer.look;
    bool inspecting = frame->scene->solid && (View)look->view != VIEW_LIT, blooms = look->bloom > 0 && !inspecting;
    GLuint halo = blooms ? bloom_draw(&renderer->bloom, picture, frame->size) : 0;
    target_bind(&renderer->finished, frame->size, 0);
    Draw draw = draw_begin(blooms ? renderer->finish_bloom_program : renderer->finish_program);
    draw_texture(&draw, "u_picture", picture);
    draw_texture(&draw, "u_bloom", halo);
    draw_float(&draw, "u_bloom_amount", look->bloom);
    draw_float(&draw, "u_dither", blooms || (frame->scene->solid && !inspecting) ? 1 / 255.0 : 0);
    draw_triangle();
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
    finish(renderer, frame, (frame->scene->solid ? draw_solid : draw_plane)(renderer, frame, form));
    GLenum fault = glGetError();
    if (fault == GL_NO_ERROR) return true;
    return fault == GL_OUT_OF_MEMORY
               ? error_set(error, "not enough graphics memory for %dx%d", frame->size.width, frame->size.height)
               : error_set(error, "OpenGL error 0x%x while drawing '%s'", fault, frame->scene->name.chars);
}

bool renderer_draw(Renderer *renderer, const Frame *frame, Error *error) {
    const PictureValues *picture = frame->picture;
    Form form = scene_form_for(frame->scene, &picture->layer);
    if (picture->quality.shortcuts == 0) form.shortcut = NO_SHORTCUT;
    if (picture->blackout == 0) return draw_with(renderer, frame, &form, error);
    temporal_forget(&renderer->temporal);
    target_bind(&renderer->finished, frame->size, 0);
    glClear(GL_COLOR_BUFFER_BIT);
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
        /* Not a power of two: Mesa compiles other code for textures that are. */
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

const Target *renderer_picture(const Renderer *renderer) {
    return &renderer->finished;
}

Image renderer_read(const Renderer *renderer) {
    Image image = image_create(renderer->finished.size);
    glBindFramebuffer(GL_FRAMEBUFFER, renderer->finished.framebuffer);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glReadPixels(0, 0, image.size.width, image.size.height, GL_RGB, GL_UNSIGNED_BYTE, image.pixels);
    return image;
}
