#include "app/offline.h"

#include "app/interrupt.h"
#include "base/memory.h"
#include "base/ring.h"
#include "engine/motion.h"
#include "patch/links.h"
#include "render/headless.h"

#include <stdlib.h>

/* The queue holds a chunk's signals at the fastest tempo with every voice playing. */
enum { CHUNK_FRAMES = 1024, QUEUE_LENGTH = 8192 };

struct Offline {
    const Patch *patch;
    Engine *engine;
    Ring *signals;
    Motion *motion;
    Headless context;
    Renderer *renderer;
    PictureValues *moments;
};

static void queue_signal(const Signal *signal, void *queue) {
    ring_push(queue, signal);
}

Offline *offline_create(const Patch *patch, Error *error) {
    Offline *offline = memory_alloc(sizeof *offline);
    Settings settings = {0};
    links_resolve(patch, &settings);
    offline->patch = patch;
    offline->signals = ring_create(sizeof(Signal), QUEUE_LENGTH);
    offline->engine = engine_create(&(EngineDesc){OFFLINE_RATE_HZ, true, queue_signal, offline->signals}, &settings);
    offline->motion = motion_create(&settings);
    if (headless_open(&offline->context, error) &&
        (offline->renderer = renderer_create(&patch->catalogue->library, error)))
        return offline;
    offline_destroy(offline);
    return NULL;
}

void offline_destroy(Offline *offline) {
    if (!offline) return;
    renderer_destroy(offline->renderer);
    headless_close(&offline->context);
    motion_destroy(offline->motion);
    engine_destroy(offline->engine);
    ring_destroy(offline->signals);
    free(offline->moments);
    free(offline);
}

Renderer *offline_renderer(Offline *offline) {
    return offline->renderer;
}

bool offline_seek(Offline *offline, Frame *frame, Error *error) {
    double until_s = frame->time_s + 0.5 / OFFLINE_RATE_HZ; /* a step's time was rounded to its frame */
    while (!interrupt_requested()) {
        const Signal *signal = ring_peek(offline->signals);
        if (!signal) {
            engine_render(offline->engine, NULL, CHUNK_FRAMES);
        } else if (signal->time_s <= until_s) {
            motion_hear(offline->motion, signal);
            ring_drop(offline->signals);
        } else {
            frame->cast = patch_cast(offline->patch);
            frame->picture = &motion_at(offline->motion, frame->time_s)->picture;
            return true;
        }
    }
    return error_set(error, "interrupted");
}

bool offline_expose(Offline *offline, Frame *frame, Error *error) {
    if (!offline_seek(offline, frame, error)) return false;
    int count = (int)frame->picture->quality.samples;
    double open_s = frame->picture->quality.shutter * frame->interval_s;
    offline->moments = memory_resize(offline->moments, (size_t)count * sizeof *offline->moments);
    for (int i = 0; i < count; i++) {
        Frame moment = {.time_s = frame->time_s + open_s * i / count};
        if (!offline_seek(offline, &moment, error) || !moment.picture) return false;
        offline->moments[i] = *moment.picture;
    }
    frame->picture = offline->moments;
    frame->moments = count;
    return true;
}

bool offline_save_png(const Offline *offline, const char *path, Error *error) {
    Image image = renderer_read(offline->renderer);
    bool ok = image_write_png(&image, path, error);
    image_destroy(&image);
    return ok;
}
