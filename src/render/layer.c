#include "render/layer.h"

#include "base/memory.h"
#include "render/gl/driver.h"
#include "render/isf.h"
#include "render/post/bloom.h"
#include "render/post/depth_of_field.h"
#include "render/tracer/drift.h"
#include "render/tracer/flight.h"
#include "render/tracer/still.h"
#include "render/tracer/temporal.h"
#include "render/tracer/tracer.h"

#include <math.h>
#include <stdlib.h>

/* How near the surface a ray must come, in pixels. Several rays a pixel can show finer detail than one. */
static const double DETAIL = 0.5, STEPS_DETAIL = 0.35, FINE_DETAIL = 0.25;
static const double IMPATIENCE = 0.02;
enum { SAMPLES_FOR_FINE_DETAIL = 4 };

struct Layer {
    int index;
    ProgramCache *cache;
    Feeds feeds;
    Isf isf;
    Tracer *tracer;
    DistanceProbe probe;
    ClearanceProbe clearance;
    Temporal temporal;
    Bloom bloom;
    Still still;
    Target traced, blurred, finished;
    Target plane, plane_mean; /* A flat scene is drawn live into the first. A file's samples are averaged in floats. */
    Picture shown;
};

Layer *layer_create(int index, ProgramCache *cache, Numbers *numbers, PhotoTextures *photo_textures) {
    const Common *common = &cache->common;
    Layer *layer = memory_alloc(sizeof *layer);
    *layer = (Layer){.index = index,
                     .cache = cache,
                     .feeds = {.numbers = numbers, .photo_textures = photo_textures},
                     .tracer = tracer_create(common),
                     .temporal = temporal_make(common),
                     .bloom = bloom_make(common),
                     .still = still_make(common),
                     .traced.formats = {colour_format()},
                     .blurred.formats = {colour_format()},
                     .plane.formats = {GL_RGBA8},
                     .plane_mean.formats = {GL_RGBA32F},
                     .finished.formats = {GL_RGBA8}};
    return layer;
}

void layer_destroy(Layer *layer) {
    if (!layer) return;
    tracer_destroy(layer->tracer);
    distance_probe_free(&layer->probe);
    clearance_probe_free(&layer->clearance);
    temporal_free(&layer->temporal);
    bloom_free(&layer->bloom);
    feeds_free(&layer->feeds);
    target_free(&layer->traced);
    target_free(&layer->blurred);
    target_free(&layer->plane);
    target_free(&layer->plane_mean);
    target_free(&layer->finished);
    still_free(&layer->still);
    isf_forget(&layer->isf);
    free(layer);
}

static const Scene *scene_of(const Layer *layer, const Frame *frame) {
    return frame->assets.scenes[layer->index];
}

static const LayerValues *values_of(const Layer *layer, const PictureValues *picture) {
    return layer_at(picture, layer->index);
}

static bool is_smoothed(const Layer *layer, const PictureValues *picture) {
    return picture->quality.shortcuts != 0 && (View)values_of(layer, picture)->look.view == VIEW_LIT;
}

static const VariantPrograms *programs_for(const Layer *layer, const Frame *frame, const PictureValues *picture,
                                           Error *error) {
    Variant variant = variant_for_layer(scene_of(layer, frame), values_of(layer, picture));
    if (picture->quality.shortcuts == 0) variant.shortcut = NO_SHORTCUT;
    variant.counts = frame->meter && frame->meter->counting;
    return program_cache_choose(layer->cache, scene_of(layer, frame), &variant, false, error);
}

/* A later moment of the same frame may need another variant. If that is broken, the first stands in. */
static const VariantPrograms *programs_or(const VariantPrograms *first, const Layer *layer, const Frame *frame,
                                          int moment) {
    const VariantPrograms *own = moment > 0 ? programs_for(layer, frame, &frame->picture[moment], &(Error){""}) : NULL;
    return own ? own : first;
}

static Size resolution_of(const Frame *frame) {
    return frame->budget.width > 0 && frame->budget.width < frame->size.width ? size_off_powers_of_two(frame->budget)
                                                                              : frame->size;
}

static Picture draw_plane(Layer *layer, const Frame *frame, const VariantPrograms *programs) {
    Size size = isf_size_for(&layer->isf, programs->scene, resolution_of(frame));
    Target *out = frame->moments > 0 ? &layer->plane_mean : &layer->plane;
    meter_begin(frame->meter);
    for (int i = 0, count = 1; i < count; i++) {
        const PictureValues *picture = &frame->picture[i];
        const LayerValues *values = values_of(layer, picture);
        IsfJob job = {.common = &layer->cache->common,
                      .programs = programs_or(programs, layer, frame, i),
                      .inputs = values->inputs,
                      .photos = frame->assets.photos + shader_slot_first_photo(layer->index),
                      .feeds = &layer->feeds,
                      .picture = picture,
                      .layer = values,
                      .size = size,
                      .sample = i};
        if (isf_draw(&layer->isf, &job, out) && is_smoothed(layer, picture)) count = frame->moments;
    }
    meter_end(frame->meter, "scene");
    return (Picture){out->textures[0], size};
}

static void place_camera(Layer *layer, const Frame *frame, Trace *trace) {
    const CameraValues *camera = &trace->layer->camera;
    /* While another variant stands in, the scene may not yet be endless. */
    if (trace->programs->variant.is_endless)
        camera_wrap(&trace->camera, scene_period(trace->programs->scene, trace->layer->inputs));
    if (flight_is_on(camera)) {
        distance_probe_forget(&layer->probe);
        flight_move(trace, &layer->clearance);
    } else if (camera->drift > 0 || frame->flying) {
        distance_probe_run(&layer->probe, trace, drift_heading(camera, &trace->camera), frame->moments > 0);
        if (camera->drift > 0) drift_move(&trace->camera, &layer->probe.found);
    }
}

static Trace trace_of(Layer *layer, const Frame *frame, const PictureValues *picture, const VariantPrograms *programs) {
    Trace trace = {.programs = programs,
                   .layer = values_of(layer, picture),
                   .camera = camera_from(&values_of(layer, picture)->camera, resolution_of(frame)),
                   .plain = picture->quality.shortcuts == 0,
                   .detail = DETAIL,
                   .stride = picture->quality.stride,
                   .meter = frame->meter,
                   .feeds = &layer->feeds,
                   .picture = picture};
    place_camera(layer, frame, &trace);
    lamps_place(&trace.lamps, trace.layer, &picture->heard, &trace.camera, programs->scene->defaults.camera.distance);
    return trace;
}

static Picture draw_still(Layer *layer, const Frame *frame, const VariantPrograms *programs) {
    int count = is_smoothed(layer, frame->picture) ? frame->moments : 1;
    Trace *traces = memory_alloc((size_t)count * sizeof *traces);
    for (int i = 0; i < count; i++) {
        traces[i] = trace_of(layer, frame, &frame->picture[i], programs_or(programs, layer, frame, i));
        if (count >= SAMPLES_FOR_FINE_DETAIL) traces[i].detail = FINE_DETAIL;
    }
    GLuint texture = still_draw(&layer->still, layer->tracer, traces, count);
    free(traces);
    return (Picture){texture, frame->size};
}

static GLuint focused_rays(Layer *layer, const Frame *frame, const Trace *trace) {
    if (trace->layer->camera.aperture == 0) return layer->traced.textures[0];
    meter_begin(frame->meter);
    depth_of_field_draw(&layer->cache->common, &trace->layer->camera, &trace->camera, layer->traced.textures[0],
                        &layer->blurred);
    meter_end(frame->meter, "lens");
    return layer->blurred.textures[0];
}

static Picture draw_live(Layer *layer, const Frame *frame, const VariantPrograms *programs) {
    Temporal *temporal = &layer->temporal;
    Trace trace = trace_of(layer, frame, frame->picture, programs);
    if (!is_smoothed(layer, frame->picture)) {
        tracer_draw(layer->tracer, &trace, &layer->traced);
        return (Picture){layer->traced.textures[0], trace.camera.size};
    }
    temporal_begin(temporal, &trace);
    if (temporal_is_still(temporal)) camera_resize(&trace.camera, frame->size);
    /* A finer march takes more steps, which would darken a picture that shows them. */
    trace.detail = trace_counts_steps(&trace) ? STEPS_DETAIL : FINE_DETAIL;
    trace.impatience = temporal_is_still(temporal) ? 0 : IMPATIENCE;
    temporal_aim(temporal, &trace.camera, frame->budget.width > 0 ? frame->budget : frame->size);
    tracer_draw(layer->tracer, &trace, &layer->traced);
    GLuint rays = focused_rays(layer, frame, &trace);
    meter_begin(frame->meter);
    const Target *blended = temporal_blend(temporal, &trace.camera, rays, tracer_coverage(layer->tracer, &trace));
    meter_end(frame->meter, "smooth");
    return (Picture){blended->textures[0], blended->size};
}

static CommonProgram finish_program(bool sharpens, bool blooms) {
    if (sharpens) return blooms ? COMMON_FINISH_SHARP_BLOOM : COMMON_FINISH_SHARP;
    return blooms ? COMMON_FINISH_BLOOM : COMMON_FINISH;
}

static bool is_inspected(const Layer *layer, const Frame *frame) {
    return scene_of(layer, frame)->solid && (View)values_of(layer, frame->picture)->look.view != VIEW_LIT;
}

/* `halo` is the bloom, or 0. */
static void begin_finish(const Layer *layer, const Frame *frame, Picture picture, GLuint halo, double sharpening) {
    const Common *common = &layer->cache->common;
    bool is_solid = scene_of(layer, frame)->solid;
    Draw draw = draw_begin(common->programs[finish_program(sharpening > 0, halo != 0)]);
    draw_sampled(&draw, "u_picture", picture.texture, common->unfiltered);
    draw_texture(&draw, "u_bloom", halo);
    draw_float(&draw, "u_bloom_amount", values_of(layer, frame->picture)->look.bloom);
    draw_float(&draw, "u_sharpening", sharpening);
    draw_float(&draw, "u_least_alpha", is_solid);
    draw_float(&draw, "u_dither", halo || (is_solid && !is_inspected(layer, frame)) ? 1 / 255.0 : 0);
}

static void finish(Layer *layer, const Frame *frame, Picture picture) {
    bool blooms = values_of(layer, frame->picture)->look.bloom > 0 && !is_inspected(layer, frame);
    if (!blooms && picture.texture == layer->plane.textures[0]) {
        layer->shown = picture;
        return;
    }
    double sharpening = temporal_sharpening(&layer->temporal);
    Region sharpened = sharpening > 0 ? layer->temporal.covered : (Region){0};
    meter_begin(frame->meter);
    GLuint halo = blooms ? bloom_draw(&layer->bloom, picture.texture, picture.size) : 0;
    target_bind(&layer->finished, picture.size, 0);
    begin_finish(layer, frame, picture, halo, 0);
    region_draw_outside(sharpened, picture.size);
    if (sharpening > 0) {
        begin_finish(layer, frame, picture, halo, sharpening);
        region_draw_inside(sharpened);
    }
    meter_end(frame->meter, "finish");
    layer->shown = (Picture){layer->finished.textures[0], picture.size};
}

static bool check_size(Size size, Error *error) {
    int largest = driver_largest_side();
    return (size.width <= largest && size.height <= largest) ||
           error_set(error, "this graphics driver draws at most %d pixels a side", largest);
}

bool layer_draw(Layer *layer, const Frame *frame, Picture below, Error *error) {
    const VariantPrograms *programs = programs_for(layer, frame, frame->picture, error);
    if (!programs || !check_size(frame->size, error)) return false;
    if (scene_of(layer, frame)->solid) isf_forget(&layer->isf);
    if (!scene_of(layer, frame)->solid || (!frame->flying && values_of(layer, frame->picture)->camera.drift == 0))
        distance_probe_forget(&layer->probe);
    if (!scene_of(layer, frame)->solid || frame->moments > 0 || !is_smoothed(layer, frame->picture))
        temporal_forget(&layer->temporal);
    layer->feeds.frame = frame;
    layer->feeds.photo = frame->assets.photos[layer->index];
    layer->feeds.below = below;
    Picture picture;
    if (!scene_of(layer, frame)->solid)
        picture = draw_plane(layer, frame, programs);
    else if (frame->moments > 0)
        picture = draw_still(layer, frame, programs);
    else
        picture = draw_live(layer, frame, programs);
    finish(layer, frame, picture);
    return driver_check(scene_of(layer, frame)->name.chars, frame->size, error);
}

void layer_skip(Layer *layer) {
    temporal_forget(&layer->temporal);
    distance_probe_forget(&layer->probe);
    isf_forget(&layer->isf);
}

const Surroundings *layer_surroundings(const Layer *layer) {
    return layer->probe.scene_version ? &layer->probe.found : NULL;
}

Picture layer_picture(const Layer *layer) {
    return layer->shown;
}

bool layer_is_refining(const Layer *layer) {
    return temporal_is_still(&layer->temporal);
}

double layer_rays_per_pixel(const Layer *layer) {
    const Camera *camera = &layer->temporal.camera;
    if (!layer->temporal.scene_version) return 0;
    return (double)camera->rays.width * camera->rays.height / camera->size.width / camera->size.height;
}
