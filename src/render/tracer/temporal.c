#include "render/tracer/temporal.h"

#include "base/maths.h"
#include "param/palette_samples.h"
#include "render/gl/driver.h"
#include "render/tracer/air.h"

#include <limits.h>

/* Changes from one frame to the next, as shares of a fader. */
static const double CALM = 1e-4, MORPH = 0.003, JUMP = 0.08;
/* What a whole change of a hybrid's letter, and a lamp that comes on, count for in that measure. */
static const double LETTER_CHANGE = 0.5, LAMP_CHANGE = 0.01;
/* A change of light leaves every edge where it was, so it takes one this large to halve the trust in the past. */
static const double RELIGHT = 0.009;
/* The past's weight, where a ray through the middle of a pixel has 1. */
static const double PAST_WHEN_CALM = 0.9, PAST_WHEN_MORPHING = 0.02, PAST_WHEN_STILL = 40;
static const double SLACK_WHEN_CALM = 2.6, SLACK_IN_FLIGHT = 1.8, SLACK_WHEN_STILL = 17;
/* The weight of plain interpolation between rays, which is soft but never late. */
static const double INTERPOLATION_WHEN_CALM = 0.012, INTERPOLATION_WHEN_MORPHING = 0.025;
static const double SHARPENING_WHEN_CALM = 1.3, SHARPENING_IN_FLIGHT = 1.5, SHARPENING_WHEN_MORPHING = 2.45;
/* The share of the blur of moving the past that is taken back. Flying forward also magnifies the past. */
static const double RESTORE = 1.15, RESTORE_IN_FLIGHT = 1.35;
/* The eye is in full flight when it goes this share of the camera's scale forward in a frame. */
static const double FLYING = 0.005;
/* Rays along each side, for each pixel. */
static const double SPARSE = 0.39, IN_FLIGHT = 0.43, DENSE = 0.53;
/* With this many the picture needs no sharpening. */
static const double AMPLE = 1.25;
/* At this many rays, their buffers take 0.9 GB. */
static const double MOST_RAYS = 1 << 24;
/* Between beats the rays stay dense, so that the cost is steady and the resolution does not pump. */
enum { CALM_FRAMES = 240, STILL_FRAMES = 12 };

Temporal temporal_make(const Common *common) {
    return (Temporal){common, {{.formats = {colour_format()}}, {.formats = {colour_format()}}}};
}

void temporal_free(Temporal *temporal) {
    for (int i = 0; i < 2; i++) target_free(&temporal->frames[i]);
}

void temporal_forget(Temporal *temporal) {
    temporal->scene_version = 0;
}

/* How much the look has changed from one frame to the next, in about the same measure as a share of a fader. */
typedef struct {
    double shape, light;
} LookChange;

/* The rules of param/look_rows.inc, as the change that one unit of a value makes. A choice moves by at least one. */
#define KEEPS_HISTORY ((LookChange){.shape = 0})
#define RELIGHTS(span) ((LookChange){.light = 1.0 / (span)})
#define RESHAPES(span) ((LookChange){.shape = 1.0 / (span)})
#define DROPS_HISTORY ((LookChange){.shape = 1})

static void add_change(LookChange *sum, LookChange per_unit, double units) {
    sum->shape += per_unit.shape * units;
    sum->light += per_unit.light * units;
}

static LookChange look_change(const LookValues *before, const LookValues *now) {
    LookChange change = {0};
    PaletteChange palette = palette_change(before, now);
    add_change(&change, DROPS_HISTORY, palette.is_cut);
    add_change(&change, RELIGHTS(30), palette.distance);
#define LOOK_ROW(field, uniform, history, ...) add_change(&change, history, fabs(now->field - before->field));
#include "param/look_rows.inc"
    return change;
}

static double largest_change(const Scene *scene, const LayerValues *before, const LayerValues *now) {
    double largest = (scene->hears_music ? MORPH : 0) + look_change(&before->look, &now->look).shape;
    largest = fmax(largest, LETTER_CHANGE * word_change(&before->word, &now->word));
    for (int i = 0; i < scene->input_count; i++) {
        Range fader = param_fader(&scene->params[i]);
        for (int part = 0; part < VECTOR_MAX && fader.high > fader.low; part++) {
            double change = fabs(now->inputs[i][part] - before->inputs[i][part]) / (fader.high - fader.low);
            largest = fmax(largest, param_limits(&scene->params[i]).wraps ? fmin(change, fabs(1 - change)) : change);
        }
    }
    return largest;
}

static bool camera_jumped(const Camera *before, const Camera *now) {
    double moved = vector_length(camera_moved(before, now));
    return moved > 0.2 * now->distance || vector_dot(now->forward, before->forward) < 0.98;
}

static bool camera_stands(const Temporal *temporal, const LayerValues *layer, const Camera *camera) {
    const Camera *last = &temporal->camera;
    const CameraValues *before = &temporal->layer.camera, *now = &layer->camera;
    return now->fov_deg == before->fov_deg && now->aperture == before->aperture &&
           (now->aperture == 0 || now->focus == before->focus) && now->clearance == before->clearance &&
           vector_length(vector_plus(camera->eye, -1, last->eye)) < 1e-7 * camera->distance &&
           vector_length(vector_plus(camera->forward, -1, last->forward)) < 1e-7 &&
           vector_length(vector_plus(camera->up, -1, last->up)) < 1e-7;
}

static int counted_on(int frames, bool goes_on) {
    return goes_on ? frames + (frames < INT_MAX) : 0;
}

/* Nothing says how much a video or the layer below has changed, so it counts as a slight and steady change. */
static double photo_change(const Temporal *temporal, const Trace *trace) {
    const Photo *photo = trace->feeds->photo;
    if (!trace_wears_photo(trace) && !trace_mirrors_photo(trace)) return 0;
    return asset_version(photo) != temporal->photo_version ? MORPH : !photo || photo_moves(photo) ? MORPH / 2 : 0;
}

static double light_change(const Temporal *temporal, const Trace *trace) {
    const LayerValues *before = &temporal->layer, *now = trace->layer;
    return look_change(&before->look, &now->look).light + air_change(before, now) / 30 + photo_change(temporal, trace) +
           LAMP_CHANGE * lamps_change(before, &temporal->heard, now, &trace->picture->heard);
}

void temporal_begin(Temporal *temporal, const Trace *trace) {
    const Scene *scene = trace->programs->scene;
    const LayerValues *layer = trace->layer;
    const Camera *camera = &trace->camera;
    bool is_new = asset_version(scene) != temporal->scene_version;
    double change = is_new ? 0 : largest_change(scene, &temporal->layer, layer);
    bool jumped = is_new || change > JUMP || camera_jumped(&temporal->camera, camera);
    temporal->calm_frames = is_new ? CALM_FRAMES : counted_on(temporal->calm_frames, change < CALM);
    double light = is_new ? 0 : light_change(temporal, trace);
    bool stands = !is_new && change + light < 1e-8 && camera_stands(temporal, layer, camera);
    temporal->still_frames = counted_on(temporal->still_frames, stands);

    temporal->scene_version = asset_version(scene);
    temporal->photo_version = asset_version(trace->feeds->photo);
    temporal->morphing = fmin(change / MORPH, 1);
    double calm = fmax(1 - temporal->morphing - light / (light + RELIGHT), 0);
    temporal->past_weight = jumped ? 0 : PAST_WHEN_MORPHING * pow(PAST_WHEN_CALM / PAST_WHEN_MORPHING, calm);
    temporal->calm = calm;
    double forward = vector_dot(camera_moved(&temporal->camera, camera), camera->forward);
    temporal->advance = jumped ? 0 : clamp(forward / (FLYING * camera->scale), 0, 1);
    temporal->hovering_frames = is_new ? CALM_FRAMES : counted_on(temporal->hovering_frames, temporal->advance < 0.5);
    /* Under a changing light the past is held closely to the new colours, so that a flash is not late. */
    temporal->slack =
        lerp(SLACK_WHEN_CALM, SLACK_IN_FLIGHT, temporal->advance) * (1 - fmin((change + light) / MORPH, 1));
    if (temporal_is_still(temporal)) {
        /* The weight grows slowly at first, so that what was gathered at a lower resolution is washed out. */
        temporal->past_weight =
            fmin(PAST_WHEN_CALM * exp((temporal->still_frames - STILL_FRAMES) / 40.0), PAST_WHEN_STILL);
        temporal->slack = SLACK_WHEN_STILL;
    }
    temporal->layer = *layer;
    temporal->heard = trace->picture->heard;
    temporal->count++;
}

bool temporal_is_still(const Temporal *temporal) {
    return temporal->scene_version && temporal->still_frames >= STILL_FRAMES;
}

/* Returns the most rays along a pixel's side. The blend reads two a side, and in a large window the rays' buffers must
 * still fit the GPU. */
static double most_rays_a_side(Size size) {
    double by_memory = sqrt(MOST_RAYS / size.width / size.height);
    double by_texture = (driver_largest_side() - 1) / fmax(size.width, size.height);
    return clamp(fmin(by_memory, by_texture), 1, 2);
}

static double radical_inverse(unsigned index, unsigned base) {
    double sum = 0;
    for (double place = 1.0 / base; index > 0; index /= base) {
        sum += place * (index % base);
        place /= base;
    }
    return sum;
}

void temporal_aim(const Temporal *temporal, Camera *camera, Size budget) {
    double density = temporal->calm_frames < CALM_FRAMES       ? DENSE
                     : temporal->hovering_frames < CALM_FRAMES ? IN_FLIGHT
                                                               : SPARSE;
    /* A budget of twice the size or more stands for whole numbers of rays a pixel. */
    if (budget.width >= 2 * camera->size.width) density = fmax(density, 0.5);
    double most = most_rays_a_side(camera->size);
    camera->rays = (Size){(int)fmin(ceil(budget.width * density), floor(most * camera->size.width)),
                          (int)fmin(ceil(budget.height * density), floor(most * camera->size.height))};
    camera->rays = size_off_powers_of_two(camera->rays);
    /* With equal steps from frame to frame, a surface that moved at just that speed would be hit in the same places
     * for ever, and show stripes. Halton's points have no one step. */
    for (int axis = 0; axis < 2; axis++) {
        double offset = radical_inverse(temporal->count, 2 + (unsigned)axis) - 0.5;
        /* With no past to gather them in, rays that moved would only make the picture shimmer. */
        camera->jitter[axis] = offset * sqrt(temporal->calm);
    }
}

/* Returns a direction's x and y in the camera's pixels, each times its depth, and then the depth. */
static Vector projected(const Camera *camera, Vector direction) {
    double depth = vector_dot(direction, camera->forward);
    return (Vector){{vector_dot(direction, camera->right) / camera->pixel + depth * camera->size.width / 2,
                     vector_dot(direction, camera->up) / camera->pixel + depth * camera->size.height / 2, depth}};
}

static void set_last_view(const Camera *last, const Camera *now, const Draw *draw) {
    const Vector steps[3] = {{{now->pixel, 0, 0}},
                             {{0, now->pixel, 0}},
                             {{-now->pixel * now->size.width / 2, -now->pixel * now->size.height / 2, 1}}};
    Vector columns[3];
    for (int i = 0; i < 3; i++) columns[i] = projected(last, camera_along_axes(now, steps[i]));
    draw_vector(draw, "u_eye_moved", projected(last, camera_moved(last, now)).at, 3);
    draw_matrix(draw, "u_to_last", columns);
}

static void set_weights(const Temporal *temporal, const Camera *camera, const Draw *draw) {
    double past = temporal->past_weight;
    double interpolation = lerp(INTERPOLATION_WHEN_MORPHING, INTERPOLATION_WHEN_CALM, temporal->calm);
    draw_float(draw, "u_past", past);
    draw_float(draw, "u_slack", temporal->slack);
    draw_vector(draw, "u_spread", (double[]){fmin(1.2 * past * past, 1), interpolation / (0.2 + past)}, 2);
    const CameraValues *lens = &temporal->layer.camera;
    draw_float(draw, "u_focus", lens->focus * camera->distance);
    draw_float(draw, "u_blur", lens->aperture / camera->pixel);
    draw_float(draw, "u_restore", lerp(RESTORE, RESTORE_IN_FLIGHT, temporal->advance));
    draw_int(draw, "u_is_still", temporal_is_still(temporal));
    draw_float(draw, "u_slant", temporal->count % 2 ? 1 : -1);
}

const Target *temporal_blend(Temporal *temporal, const Camera *camera, GLuint traced, Region covered) {
    Target *next = &temporal->frames[temporal->count % 2];
    const Target *last = &temporal->frames[1 - temporal->count % 2];
    bool has_past = temporal->past_weight > 0;
    const double to_rays[4] = {(double)camera->rays.width / camera->size.width,
                               (double)camera->rays.height / camera->size.height, -0.5 - camera->jitter[0],
                               -0.5 - camera->jitter[1]};

    target_bind(next, camera->size, 0);
    Draw draw = draw_begin(temporal->common->programs[COMMON_TEMPORAL]);
    set_last_view(has_past ? &temporal->camera : camera, camera, &draw);
    draw_vector(&draw, "u_to_rays", to_rays, 4);
    set_weights(temporal, camera, &draw);
    draw_sampled(&draw, "u_current", traced, temporal->common->unfiltered);
    draw_texture(&draw, "u_history", has_past ? last->textures[0] : traced);
    region_draw_inside(covered);
    draw = draw_begin(temporal->common->programs[COMMON_COPY]);
    draw_texture(&draw, "u_picture", traced);
    region_draw_outside(covered, camera->size);
    temporal->camera = *camera;
    temporal->covered = covered;
    return next;
}

double temporal_sharpening(const Temporal *temporal) {
    if (!temporal->scene_version) return 0;
    double density = (double)temporal->camera.rays.width / temporal->camera.size.width;
    double sparseness = clamp((AMPLE - density) / (AMPLE - DENSE), 0, 1);
    double ungathered = PAST_WHEN_CALM / fmax(temporal->past_weight, PAST_WHEN_CALM);
    double when_calm = lerp(SHARPENING_WHEN_CALM, SHARPENING_IN_FLIGHT, temporal->advance);
    return lerp(when_calm, SHARPENING_WHEN_MORPHING, temporal->morphing) * sparseness * ungathered;
}
