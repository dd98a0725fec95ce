#include "render/tracer/still.h"

#include <math.h>

enum { TILE_WIDTH = 1024, TILE_HEIGHT = 512, TILE_STEP = 16 };
/* Samples come in rounds of this many. Every pixel gets one round, and at least a quarter of the samples. */
enum { ROUND = 4 };
/* Samples with this standard deviation, in the screen's range, are all traced. Those that spread less get a share in
 * proportion, which gives the least error for the work (Neyman's allocation). */
static const double FULL_SPREAD = 0.1;

Still still_make(const Common *common) {
    return (Still){.common = common,
                   .traced.formats = {colour_format()},
                   .mean.formats = {GL_RGBA32F},
                   .settled.formats = {GL_R8},
                   .whole.formats = {colour_format()}};
}

void still_free(Still *still) {
    target_free(&still->traced);
    target_free(&still->mean);
    target_free(&still->settled);
    target_free(&still->whole);
}

/* All tiles are alike, and begin where the pre-pass's own tiles do. */
static int tile_side(int side, int most) {
    int tiles = (side + most - 1) / most;
    return tiles == 1 ? side : ((side + tiles - 1) / tiles + TILE_STEP - 1) / TILE_STEP * TILE_STEP;
}

/* These are Sobol's points, of which the first 4, 8, 16 and so on each cover the pixel evenly. They start from digits
 * that keep them off the edges of their cells. */
static void move_in_pixel(Camera *camera, unsigned index) {

    uint32_t x = 0x66666666, y = 0x99999999;
    for (uint32_t across = 1U << 31, up = across; index > 0; index >>= 1, across >>= 1, up ^= up >> 1) {
        x ^= index & 1 ? across : 0;
        y ^= index & 1 ? up : 0;
    }
    camera->jitter[0] = ldexp(x, -32) - 0.5;
    camera->jitter[1] = ldexp(y, -32) - 0.5;
}

/* The points lie on a golden-angle spiral. They are taken in strides, so that the distance from the lens's middle does
 * not grow with time. */
static void move_on_lens(Camera *camera, const CameraValues *values, int index, int count) {
    static const double GOLDEN_ANGLE = 2.399963229728653;
    enum { STRIDE = 263 }; /* a prime above any count */
    int point = index * STRIDE % count;
    double focus = values->focus * camera->distance, radius = values->aperture * focus * sqrt((point + 0.5) / count);
    Vector offset = {{radius * cos(GOLDEN_ANGLE * point), radius * sin(GOLDEN_ANGLE * point), 0}};
    camera->eye = vector_plus(camera->eye, 1, camera_along_axes(camera, offset));
    for (int axis = 0; axis < 2; axis++) camera->shift[axis] -= offset.at[axis] / (focus * camera->pixel);
}

/* A lens or an open shutter can bring a light into a pixel at any sample, however well the first agree. */
static bool may_stop_early(const Trace *first, const Trace *last) {
    double moved = vector_length(camera_moved(&first->camera, &last->camera)) +
                   vector_length(vector_plus(first->camera.forward, -1, last->camera.forward)) +
                   vector_length(vector_plus(first->camera.up, -1, last->camera.up)) +
                   fabs(first->camera.pixel - last->camera.pixel) +
                   word_change(&first->layer->word, &last->layer->word);
    for (int i = 0; i < first->programs->scene->input_count; i++)
        for (int part = 0; part < VECTOR_MAX; part++)
            moved += fabs(first->layer->inputs[i][part] - last->layer->inputs[i][part]);
    return first->layer->camera.aperture == 0 && moved == 0;
}

/* Returns the map of what has settled after this share of the samples. What has settled once stays so. */
static GLuint find_settled(Still *still, double share) {
    target_bind(&still->settled, size_divided(still->mean.size, SETTLED_SIDE), 0);
    Draw draw = draw_begin(still->common->programs[COMMON_SETTLE]);
    draw_sampled(&draw, "u_mean", still->mean.textures[0], still->common->unfiltered);
    draw_int(&draw, "u_side", SETTLED_SIDE);
    draw_float(&draw, "u_spread", share * FULL_SPREAD);
    draw_triangle();
    return still->settled.textures[0];
}

static void gather_sample(Still *still, GLuint settled, int index) {
    target_bind(&still->mean, still->traced.size, 0);
    Draw draw = draw_begin(still->common->programs[COMMON_GATHER_SAMPLE]);
    draw_sampled(&draw, "u_picture", still->traced.textures[0], still->common->unfiltered);
    draw_sampled(&draw, "u_settled", settled, still->common->unfiltered);
    draw_int(&draw, "u_settled_side", settled ? SETTLED_SIDE : 0);
    draw_triangle_mixed(1.0 / (index + 1));
}

static void draw_tile(Still *still, Tracer *tracer, const Trace *traces, int count, Size tile, const int corner[2]) {
    Size whole = traces->camera.size;
    GLuint settled = 0;
    for (int i = 0; i < count; i++) {
        Trace trace = traces[i];
        trace.camera.size = trace.camera.rays = tile;
        trace.camera.shift[0] = corner[0] + (tile.width - whole.width) / 2.0;
        trace.camera.shift[1] = corner[1] + (tile.height - whole.height) / 2.0;
        if (count > 1) {
            move_in_pixel(&trace.camera, (unsigned)i);
            move_on_lens(&trace.camera, &trace.layer->camera, i, count);
        }
        if (may_stop_early(traces, &traces[count - 1]) && i % ROUND == 0 && 4 * i >= count)
            settled = find_settled(still, (double)i / count);
        trace.settled = settled;
        tracer_draw(tracer, &trace, &still->traced);
        gather_sample(still, settled, i);
        glFlush(); /* Many short jobs keep a GPU's watchdog from resetting it. */
    }
    target_bind(&still->whole, whole, 0);
    glViewport(corner[0], corner[1], tile.width, tile.height);
    common_copy(still->common, still->mean.textures[0], 1);
}

GLuint still_draw(Still *still, Tracer *tracer, const Trace *traces, int count) {
    Size whole = traces->camera.size, tile = {tile_side(whole.width, TILE_WIDTH), tile_side(whole.height, TILE_HEIGHT)};
    for (int y = 0; y < whole.height; y += tile.height)
        for (int x = 0; x < whole.width; x += tile.width) draw_tile(still, tracer, traces, count, tile, (int[]){x, y});
    return still->whole.textures[0];
}
