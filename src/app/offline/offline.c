#include "app/offline/offline.h"

#include "base/memory.h"
#include "render/gl/headless.h"

#include <stdlib.h>

struct Offline {
    Replay *replay;
    Headless context;
    Renderer *renderer;
    Frame leaving;
    PictureValues *moments; /* The frame's own come first, and then as many of the leaving picture's. */
    PatchAssets exposed[2]; /* The replay moves on while the shutter is open, so the two pictures' assets are held. */
    Image image;
};

Offline *offline_create(const ReplaySource *source, Error *error) {
    Offline *offline = memory_alloc(sizeof *offline);
    offline->replay = replay_create(source, &(EngineDesc){.silent = !source->draws_sound}, true, error);
    if (offline->replay && headless_open(&offline->context, error))
        offline->renderer = renderer_create(&source->patch->catalogue->library, error);
    if (offline->renderer) return offline;
    offline_destroy(offline);
    return NULL;
}

void offline_destroy(Offline *offline) {
    if (!offline) return;
    renderer_destroy(offline->renderer);
    headless_close(&offline->context);
    for (int i = 0; i < COUNT_OF(offline->exposed); i++) patch_assets_release(&offline->exposed[i]);
    replay_destroy(offline->replay);
    image_destroy(&offline->image);
    free(offline->moments);
    free(offline);
}

bool offline_warm(Offline *offline, Frame *frame, Error *error) {
    return replay_seek(offline->replay, frame, &offline->leaving, error) &&
           renderer_prepare(offline->renderer, &frame->assets, frame->picture, URGENCY_NOW, error).is_ready;
}

bool offline_draw_live(Offline *offline, Frame *frame, Error *error) {
    return replay_seek(offline->replay, frame, &offline->leaving, error) &&
           renderer_draw(offline->renderer, frame, error);
}

static bool has_same_assets(const Frame *a, const Frame *b) {
    return a->deck == b->deck && !a->leaving == !b->leaving &&
           memcmp(a->assets.scenes, b->assets.scenes, sizeof a->assets.scenes) == 0;
}

bool offline_expose(Offline *offline, Frame *frame, Error *error) {
    if (!replay_seek(offline->replay, frame, &offline->leaving, error)) return false;
    patch_assets_replace(&offline->exposed[0], &frame->assets);
    patch_assets_replace(&offline->exposed[1], frame->leaving ? &frame->leaving->assets : &frame->assets);
    int count = (int)frame->picture->quality.samples;
    double open_s = frame->picture->quality.shutter * frame->interval_s;
    offline->moments = memory_resize(offline->moments, 2 * (size_t)count * sizeof *offline->moments);
    PictureValues *own = offline->moments, *leaving = own + count;
    for (int i = 0; i < count; i++) {
        Frame moment = {.time_s = frame->time_s + open_s * i / count}, other;
        if (!replay_seek(offline->replay, &moment, &other, error)) return false;
        /* At a cut, the shutter closes early. */
        bool goes_on = i == 0 || has_same_assets(frame, &moment);
        own[i] = goes_on ? *moment.picture : own[i - 1];
        if (frame->leaving) leaving[i] = goes_on && moment.leaving ? *moment.leaving->picture : leaving[i - 1];
    }
    frame->picture = own;
    offline->leaving.picture = leaving;
    frame->moments = offline->leaving.moments = count;
    return renderer_draw(offline->renderer, frame, error);
}

const Image *offline_image(Offline *offline) {
    Size size = renderer_picture(offline->renderer).size;
    if (!size_equals(size, offline->image.size)) {
        image_destroy(&offline->image);
        offline->image = image_create(size);
    }
    renderer_read(offline->renderer, &offline->image);
    return &offline->image;
}
