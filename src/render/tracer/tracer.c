#include "render/tracer/tracer.h"

#include "base/memory.h"
#include "render/gl/driver.h"
#include "render/tracer/air.h"
#include "render/tracer/coverage.h"
#include "render/tracer/look.h"
#include "render/tracer/shafts.h"

#include <stdlib.h>

/* These are the sides of the cones' tiles in rays, the coarsest first. Each divides the one before. */
static const int CONE_TILES[] = {16, 4};
enum { FINEST = COUNT_OF(CONE_TILES) - 1 };
/* A ray that is not traced keeps this depth, which passes neither as a hit nor as the sky. */
static const GLfloat TRIANGLE_DEPTH = 0.5F;
static const double STEPS_THAT_HIDE_TILES = 128;

/* Where the rays of one camera ended. */
typedef struct {
    GLuint hits; /* a depth buffer: 0 where a ray hit, 1 elsewhere */
    Size hits_size;
    Target travelled;
} Marched;

struct Tracer {
    const Common *common;
    Marched eye, light;
    Target cones[COUNT_OF(CONE_TILES)], light_start, surface, worn, shadow, mirror, lit;
    Coverage coverage;
};

Tracer *tracer_create(const Common *common) {
    Tracer *tracer = memory_alloc(sizeof *tracer);
    *tracer = (Tracer){
        .common = common,
        .eye.travelled.formats = {GL_RGBA32F},
        .light.travelled.formats = {GL_RGBA32F},
        .light_start.formats = {GL_RG32F},
        .surface.formats = {colour_format(), colour_format(), GL_RG8},
        .worn.formats = {colour_format()},
        .lit.formats = {colour_format()},
        .shadow.formats = {GL_R8},
        .mirror.formats = {colour_format()},
    };
    for (int i = 0; i < COUNT_OF(CONE_TILES); i++) tracer->cones[i].formats[0] = GL_RG32F;
    glGenRenderbuffers(1, &tracer->eye.hits);
    glGenRenderbuffers(1, &tracer->light.hits);
    return tracer;
}

static void marched_free(Marched *marched) {
    glDeleteRenderbuffers(1, &marched->hits);
    target_free(&marched->travelled);
}

void tracer_destroy(Tracer *tracer) {
    if (!tracer) return;
    marched_free(&tracer->eye);
    marched_free(&tracer->light);
    for (int i = 0; i < COUNT_OF(CONE_TILES); i++) target_free(&tracer->cones[i]);
    target_free(&tracer->light_start);
    target_free(&tracer->lit);
    target_free(&tracer->surface);
    target_free(&tracer->worn);
    target_free(&tracer->shadow);
    target_free(&tracer->mirror);
    coverage_free(&tracer->coverage);
    free(tracer);
}

static void give_texels(const Tracer *tracer, Draw *draw, const char *name, GLuint texture) {
    draw_sampled(draw, name, texture, tracer->common->unfiltered);
}

/* Cones give the count of steps only nearly, so an exact picture that shows it does without them. */
static bool uses_cones(const Trace *trace) {
    return !trace->plain && (!trace_counts_steps(trace) || trace->impatience > 0);
}

/* The rays of a tile share its cone's count, and the fewer the steps to black, the sooner the tiles would show. */
static double cone_girth(const Trace *trace) {
    return trace_counts_steps(trace) ? fmax(STEPS_THAT_HIDE_TILES / trace->layer->look.steps_max, 1) : 1;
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
        draw_float(&draw, "u_girth", cone_girth(trace));
        draw_int(&draw, "u_coarser_tile", i ? CONE_TILES[i - 1] / CONE_TILES[i] : 0);
        give_texels(tracer, &draw, "u_start", tracer->cones[i ? i - 1 : 1].textures[0]);
        meter_draw(trace->meter, "cones", &tracer->cones[i]);
    }
}

static void fit_hits(Marched *marched, Size size) {
    if (size_equals(size, marched->hits_size)) return;
    glBindRenderbuffer(GL_RENDERBUFFER, marched->hits);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_DEPTH_COMPONENT24, size.width, size.height);
    marched->hits_size = size;
}

/* Each texel of `start` says where a tile of so many rays begins. A tile of 0 is the plain march. This leaves the depth
 * test passing the hits only. */
static void draw_march(const Tracer *tracer, Marched *marched, const Trace *trace, GLuint start, int tile,
                       const char *name) {
    fit_hits(marched, trace->camera.rays);
    target_bind(&marched->travelled, trace->camera.rays, marched->hits);
    Draw draw = trace_begin(trace, PASS_MARCH);
    draw_int(&draw, "u_coarser_tile", tile);
    give_texels(tracer, &draw, "u_start", start);
    give_texels(tracer, &draw, "u_settled", trace->settled ? trace->settled : start);
    draw_int(&draw, "u_settled_side", trace->settled ? SETTLED_SIDE : 0);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_ALWAYS);
    glDepthMask(GL_TRUE);
    if (trace->settled) glClearBufferfv(GL_DEPTH, 0, &TRIANGLE_DEPTH);
    meter_draw(trace->meter, name, &marched->travelled);
    glDepthFunc(GL_GREATER);
    glDepthMask(GL_FALSE);
}

static void draw_light_view(Tracer *tracer, const LightView *view) {
    target_bind(&tracer->light_start, size_off_powers_of_two((Size){1, 1}), 0);
    glClearBufferfv(GL_COLOR, 0, (GLfloat[4]){(float)view->start});
    draw_march(tracer, &tracer->light, &view->trace, tracer->light_start.textures[0], view->trace.camera.rays.width,
               "shafts");
}

static void draw_surface(Tracer *tracer, const Trace *trace) {
    target_bind(&tracer->surface, trace->camera.rays, tracer->eye.hits);
    Draw draw = trace_begin(trace, PASS_SURFACE);
    give_texels(tracer, &draw, "u_travelled", tracer->eye.travelled.textures[0]);
    look_set_uniforms(&trace->layer->look, &trace->camera, &draw);
    draw_float(&draw, "u_view_height", 2 * tan(radians(trace->layer->camera.fov_deg) / 2));
    meter_draw(trace->meter, "surface", &tracer->surface);
}

static void set_lighting(const Tracer *tracer, const Trace *trace, Draw *draw) {
    look_set_uniforms(&trace->layer->look, &trace->camera, draw);
    lamps_set_uniforms(&trace->lamps, draw);
    air_set_uniforms(trace, draw);
    give_texels(tracer, draw, "u_travelled", tracer->eye.travelled.textures[0]);
    give_texels(tracer, draw, "u_shape", tracer->surface.textures[0]);
}

static void draw_second_rays(Tracer *tracer, const Trace *trace, Pass pass, Target *target) {
    target_bind(target, trace->camera.rays, tracer->eye.hits);
    Draw draw = trace_begin(trace, pass);
    set_lighting(tracer, trace, &draw);
    meter_draw(trace->meter, pass == PASS_SHADOW ? "shadow" : "mirror", target);
}

static void draw_with_photo(Tracer *tracer, const Trace *trace, CommonProgram program, Target *target) {
    Picture photo = feeds_picture(trace->feeds);
    target_bind(target, trace->camera.rays, tracer->eye.hits);
    Draw draw = draw_begin(tracer->common->programs[program]);
    camera_set_uniforms(&trace->camera, &draw);
    set_lighting(tracer, trace, &draw);
    give_texels(tracer, &draw, "u_material", tracer->surface.textures[1]);
    draw_texture(&draw, "u_photo", photo.texture);
    draw_vector(&draw, "u_period", trace->camera.period.at, 3);
    draw_vector(&draw, "u_photo_size", (double[]){fmax(photo.size.width, 1), fmax(photo.size.height, 1)}, 2);
    meter_begin(trace->meter);
    draw_triangle();
    meter_end(trace->meter, "picture");
}

static void draw_before_lighting(Tracer *tracer, const Trace *trace) {
    draw_surface(tracer, trace);
    if (trace_wears_photo(trace)) draw_with_photo(tracer, trace, COMMON_WEAR, &tracer->worn);
    if (trace->layer->look.shadows > 0) draw_second_rays(tracer, trace, PASS_SHADOW, &tracer->shadow);
    if (trace_mirrors_photo(trace))
        draw_with_photo(tracer, trace, COMMON_MIRROR_PHOTO, &tracer->mirror);
    else if (trace->layer->look.reflect > 0)
        draw_second_rays(tracer, trace, PASS_MIRROR, &tracer->mirror);
}

static void draw_lighting(const Tracer *tracer, const Trace *trace, GLuint program) {
    const LookValues *look = &trace->layer->look;
    Draw draw = draw_begin(program);
    camera_set_uniforms(&trace->camera, &draw);
    set_lighting(tracer, trace, &draw);
    give_texels(tracer, &draw, "u_material",
                trace_wears_photo(trace) ? tracer->worn.textures[0] : tracer->surface.textures[1]);
    give_texels(tracer, &draw, "u_traps", tracer->surface.textures[2]);
    /* In place of a pass that was skipped, the shader gets a texture of the right size and kind, which it does not
     * read. */
    give_texels(tracer, &draw, "u_shadow", (look->shadows > 0 ? &tracer->shadow : &tracer->eye.travelled)->textures[0]);
    give_texels(tracer, &draw, "u_mirror", (look->reflect > 0 ? &tracer->mirror : &tracer->surface)->textures[0]);
    draw_triangle();
}

static void draw_air(Tracer *tracer, const Trace *trace, Target *out) {
    bool has_shafts = trace->layer->look.shafts > 0;
    LightView view = has_shafts ? shafts_light_view(trace) : (LightView){0};
    if (has_shafts) draw_light_view(tracer, &view);
    glDepthFunc(GL_NOTEQUAL);
    meter_begin(trace->meter);
    target_bind(out, trace->camera.rays, tracer->eye.hits);
    Draw draw = draw_begin(tracer->common->programs[COMMON_AIR]);
    camera_set_uniforms(&trace->camera, &draw);
    set_lighting(tracer, trace, &draw);
    give_texels(tracer, &draw, "u_light", tracer->lit.textures[0]);
    draw_int(&draw, "u_is_unlit", trace_counts_steps(trace));
    shafts_set_uniforms(has_shafts ? &view : NULL, &trace->camera, &draw);
    give_texels(tracer, &draw, "u_shaft_map", (has_shafts ? &tracer->light : &tracer->eye)->travelled.textures[0]);
    draw_triangle();
    meter_end(trace->meter, "air");
}

static void draw_lit(Tracer *tracer, const Trace *trace, Target *out) {
    bool by_steps = trace_counts_steps(trace), has_air = air_is_needed(trace);
    if (!by_steps) draw_before_lighting(tracer, trace);
    target_bind(has_air ? &tracer->lit : out, trace->camera.rays, tracer->eye.hits);
    meter_begin(trace->meter);
    draw_lighting(tracer, trace,
                  tracer->common->programs[by_steps  ? COMMON_STEPS
                                           : has_air ? COMMON_WORLD_LIGHT
                                                     : COMMON_LIGHT]);
    glDepthFunc(GL_LESS);
    if (!has_air) draw_lighting(tracer, trace, tracer->common->programs[COMMON_SKY]);
    meter_end(trace->meter, "light");
    if (has_air) draw_air(tracer, trace, out);
}

static void draw_inspection(const Tracer *tracer, const Trace *trace, Target *out) {
    target_bind(out, trace->camera.rays, tracer->eye.hits);
    glClear(GL_COLOR_BUFFER_BIT);
    Draw draw = draw_begin(tracer->common->programs[COMMON_INSPECT]);
    draw_int(&draw, "u_shows_normal", (View)trace->layer->look.view == VIEW_NORMAL);
    give_texels(tracer, &draw, "u_shape", tracer->surface.textures[0]);
    draw_triangle();
}

void tracer_draw(Tracer *tracer, const Trace *trace, Target *out) {
    View view = (View)trace->layer->look.view;
    if (view == VIEW_SLICE) {
        draw_slice(trace, out);
        return;
    }
    if (uses_cones(trace)) draw_cones(tracer, trace);
    draw_march(tracer, &tracer->eye, trace, tracer->cones[FINEST].textures[0],
               uses_cones(trace) ? CONE_TILES[FINEST] : 0, "march");
    if (view == VIEW_NORMAL) draw_surface(tracer, trace);
    if (view == VIEW_LIT)
        draw_lit(tracer, trace, out);
    else
        draw_inspection(tracer, trace, out);
    glDisable(GL_DEPTH_TEST);
}

Region tracer_coverage(Tracer *tracer, const Trace *trace) {
    bool has_plain_backdrop = !air_is_needed(trace) && trace->layer->camera.aperture == 0;
    if (!driver_is_software() || !uses_cones(trace) || !has_plain_backdrop) return region_whole(trace->camera.size);
    return coverage_read(&tracer->coverage, &tracer->cones[FINEST], CONE_TILES[FINEST], &trace->camera);
}
