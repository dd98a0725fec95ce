#include "render/tracer/still.h"

enum { TILE_WIDTH = 1024, TILE_HEIGHT = 512, TILE_STEP = 16 };

Still still_make(const Common *common) {
    return (Still){.common = common,
                   .traced.formats = {colour_format()},
                   .mean.formats = {GL_RGBA32F},
                   .whole.formats = {colour_format()}};
}

void still_free(Still *still) {
    target_free(&still->traced);
    target_free(&still->mean);
    target_free(&still->whole);
}

/* All tiles are alike, and begin where the pre-pass's own tiles do. */
static int tile_side(int side, int most) {
    int tiles = (side + most - 1) / most;
    return tiles == 1 ? side : ((side + tiles - 1) / tiles + TILE_STEP - 1) / TILE_STEP * TILE_STEP;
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

static void draw_tile(Still *still, Tracer *tracer, const Trace *traces, int count, Size tile, const int corner[2]) {
    Size whole = traces->camera.size;
    for (int i = 0; i < count; i++) {
        Trace trace = traces[i];
        trace.camera.size = trace.camera.rays = tile;
        trace.camera.shift[0] = corner[0] + (tile.width - whole.width) / 2.0;
        trace.camera.shift[1] = corner[1] + (tile.height - whole.height) / 2.0;
        camera_jitter(&trace.camera, (unsigned)i);
        if (count > 1) move_on_lens(&trace.camera, &trace.layer->camera, i, count);
        tracer_draw(tracer, &trace, &still->traced);

        target_bind(&still->mean, tile, 0);
        common_copy(still->common, still->traced.textures[0], 1.0 / (i + 1));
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
