#include "render/tracer/tracer.h"

#include "base/memory.h"
#include "render/tracer/look.h"

#include <stdlib.h>

/* These are the sides of the cones' tiles in rays, the coarsest first. Each divides the one before. */
static const int CONE_TILES[] = {16, 4};

struct Tracer {
    const GLuint *common;
    GLuint hits; /* a depth buffer: 0 where a ray hit, 1 elsewhere */
    Size hits_size;
    Target cones[COUNT_OF(CONE_TILES)], travelled, surface, shadow, mirror;
};

Tracer *tracer_create(const Common *common) {
    Tracer *tracer = memory_alloc(sizeof *tracer);
    *tracer = (Tracer){
        .common = common->programs,
        .travelled.formats = {GL_RGBA32F},
        .surface.formats = {GL_RGBA16F, GL_RGBA16F},
        .shadow.formats = {GL_R8},
        .mirror.formats = {GL_RGBA16F},
    };
    for (int i = 0; i < COUNT_OF(CONE_TILES); i++) tracer->cones[i].formats[0] = GL_R32F;
    glGenRenderbuffers(1, &tracer->hits);
    return tracer;
}

void tracer_destroy(Tracer *tracer) {
    if (!tracer) return;
    glDeleteRenderbuffers(1, &tracer->hits);
    for (int i = 0; i < COUNT_OF(CONE_TILES); i++) target_free(&tracer->cones[i]);
    target_free(&tracer->travelled);
    target_free(&tracer->surface);
    target_free(&tracer->shadow);
    target_free(&tracer->mirror);
    free(tracer);
}

static bool counts_steps(const Trace *trace) {
    return (View)trace->layer->look.view == VIEW_LIT && (Colouring)trace->layer->look.colouring == COLOURING_STEPS;
}

/* Colouring by steps does without the cones, whose tiles would show in the count. */
static bool uses_cones(const Trace *trace) {
    return !trace->plain && !counts_steps(trace);
}

static void draw_slice(const Trace *trace, Target *out) {
    target_bind(out, trace->camera.rays, 0);
    Draw draw = trace_begin(trace, PASS_SLICE);
    draw_vector(&draw, "u_target", trace->camera.target.at, 3);
    draw_float(&draw, "u_target_distance", trace->camera.distance);
    draw_triangle();
}

/* The coarsest pass has no start, but is given a texture of the same kind, so that llvmpipe compiles the pass once. */
static void draw_cones(Tracer *tracer, const Trace *trace) {
    for (int i = COUNT_OF(CONE_TILES) - 1; i >= 0; i--)
        target_bind(&tracer->cones[i], size_off_powers_of_two(size_divided(trace->camera.rays, CONE_TILES[i])), 0);
    for (int i = 0; i < COUNT_OF(CONE_TILES); i++) {
        target_bind(&tracer->cones[i], tracer->cones[i].size, 0);
        Draw draw = trace_begin(trace, PASS_CONE);
        draw_float(&draw, "u_tile", CONE_TILES[i]);
        draw_int(&draw, "u_coarser_tile", i ? CONE_TILES[i - 1] / CONE_TILES[i] : 0);
        draw_texture(&draw, "u_start", tracer->cones[i ? i - 1 : 1].textures[0]);
        meter_draw(trace->meter, "cones", &tracer->cones[i]);
    }
}

static void fit_hits(Tracer *tracer, Size size) {
    if (size_equals(size, tracer->hits_size)) return;
    glBindRenderbuffer(GL_RENDERBUFFER, tracer->hits);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH_COMPONENT24, size.width, size.height);
    tracer->hits_size = size;
}

/* Leaves the depth test passing the hits only. */
static void draw_march(Tracer *tracer, const Trace *trace) {
    enum { FINEST = COUNT_OF(CONE_TILES) - 1 };
    fit_hits(tracer, trace->camera.rays);
    target_bind(&tracer->travelled, trace->camera.rays, tracer->hits);
    Draw draw = trace_begin(trace, PASS_MARCH);
    draw_int(&draw, "u_coarser_tile", uses_cones(trace) ? CONE_TILES[FINEST] : 0);
    draw_texture(&draw, "u_start", tracer->cones[FINEST].textures[0]);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_ALWAYS);
    glDepthMask(GL_TRUE);
    meter_draw(trace->meter, "march", &tracer->travelled);
    glDepthFunc(GL_GREATER);
    glDepthMask(GL_FALSE);
}

static void draw_surface(Tracer *tracer, const Trace *trace) {
    target_bind(&tracer->surface, trace->camera.rays, tracer->hits);
    Draw draw = trace_begin(trace, PASS_SURFACE);
    draw_texture(&draw, "u_travelled", tracer->travelled.textures[0]);
    look_set_uniforms(&trace->layer->look, &trace->camera, &draw);
    draw_float(&draw, "u_view_height", 2 * tan(radians(trace->layer->camera.fov_deg) / 2));
    meter_draw(trace->meter, "surface", &tracer->surface);
}

static void set_lighting(const Tracer *tracer, const Trace *trace, Draw *draw) {
    look_set_uniforms(&trace->layer->look, &trace->camera, draw);
    draw_texture(draw, "u_travelled", tracer->travelled.textures[0]);
    draw_texture(draw, "u_shape", tracer->surface.textures[0]);
}

static void draw_second_rays(Tracer *tracer, const Trace *trace, Pass pass, Target *target) {
    target_bind(target, trace->camera.rays, tracer->hits);
    Draw draw = trace_begin(trace, pass);
    set_lighting(tracer, trace, &draw);
    meter_draw(trace->meter, pass == PASS_SHADOW ? "shadow" : "mirror", target);
}

static void draw_lighting(const Tracer *tracer, const Trace *trace, GLuint program) {
    const LookValues *look = &trace->layer->look;
    Draw draw = draw_begin(program);
    camera_set_uniforms(&trace->camera, &draw);
    set_lighting(tracer, trace, &draw);
    draw_texture(&draw, "u_material", tracer->surface.textures[1]);
    /* In place of a pass that was skipped, the shader gets a texture of the right size and kind, which it does not
     * read. */
    draw_texture(&draw, "u_shadow", (look->shadows > 0 ? &tracer->shadow : &tracer->travelled)->textures[0]);
    draw_texture(&draw, "u_mirror", (look->reflect > 0 ? &tracer->mirror : &tracer->surface)->textures[0]);
    draw_triangle();
}

static void draw_lit(Tracer *tracer, const Trace *trace, Target *out) {
    bool by_steps = counts_steps(trace);
    if (!by_steps) draw_surface(tracer, trace);
    if (!by_steps && trace->layer->look.shadows > 0) draw_second_rays(tracer, trace, PASS_SHADOW, &tracer->shadow);
    if (!by_steps && trace->layer->look.reflect > 0) draw_second_rays(tracer, trace, PASS_MIRROR, &tracer->mirror);
    target_bind(out, trace->camera.rays, tracer->hits);
    meter_begin(trace->meter);
    draw_lighting(tracer, trace, tracer->common[by_steps ? COMMON_STEPS : COMMON_LIGHT]);
    glDepthFunc(GL_LESS);
    draw_lighting(tracer, trace, tracer->common[COMMON_SKY]);
    meter_end(trace->meter, "light");
}

static void draw_inspection(const Tracer *tracer, const Trace *trace, Target *out) {
    target_bind(out, trace->camera.rays, tracer->hits);
    glClear(GL_COLOR_BUFFER_BIT);
    Draw draw = draw_begin(tracer->common[COMMON_INSPECT]);
    draw_int(&draw, "u_shows_normal", (View)trace->layer->look.view == VIEW_NORMAL);
    draw_texture(&draw, "u_shape", tracer->surface.textures[0]);
    draw_triangle();
}

void tracer_draw(Tracer *tracer, const Trace *trace, Target *out) {
    View view = (View)trace->layer->look.view;
    if (view == VIEW_SLICE) {
        draw_slice(trace, out);
        return;
    }
    if (uses_cones(trace)) draw_cones(tracer, trace);
    draw_march(tracer, trace);
    if (view == VIEW_NORMAL) draw_surface(tracer, trace);
    if (view == VIEW_LIT)
        draw_lit(tracer, trace, out);
    else
        draw_inspection(tracer, trace, out);
    glDisable(GL_DEPTH_TEST);
}
