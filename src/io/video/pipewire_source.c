#include "io/video/pipewire_source.h"

#include "base/log.h"
#include "base/mailbox.h"
#include "base/memory.h"
#include "base/thread.h"
#include "platform/pipewire.h"

#include <stdlib.h>
#include <string.h>

static const double RETRY_S = 1;

struct PipewireSource {
    Size size;
    Mailbox *frames;
    const uint8_t *newest;
    atomic_bool is_watched;
    Thread thread;
};

static void fill_frame(uint8_t *bytes, void *context) {
    const PipewireSource *source = context;
    size_t row_bytes = screen_pixels_bytes((Size){source->size.width, 1});
    for (int y = 0; y < source->size.height; y++)
        memcpy(bytes + (size_t)y * row_bytes, screen_pixels_row((ScreenPixels){source->size, source->newest}, y),
               row_bytes);
}

/* Returns whether PipeWire had taken the source before it failed. */
static bool serve(PipewireSource *source, PipewireNode *node, bool was_lost) {
    bool was_there = false;
    for (NodeState state; !source->thread.stopping && (state = pipewire_node_run(node)) != NODE_FAILED;) {
        if (state != NODE_CONNECTING && !was_there && was_lost) log_line("the picture is on PipeWire again");
        was_there |= state != NODE_CONNECTING;
        source->is_watched = state == NODE_WATCHED;
        const uint8_t *fresh = mailbox_take(source->frames);
        if (!fresh) continue;
        source->newest = fresh;
        pipewire_node_send(node);
    }
    source->is_watched = false;
    return was_there;
}

static void run(void *context) {
    PipewireSource *source = context;
    bool is_lost = false;
    do {
        PipewireNode *node = pipewire_node_open(source->size.width, source->size.height, fill_frame, source);
        if (node && serve(source, node, is_lost)) is_lost = false;
        pipewire_node_close(node);
        if (!is_lost && !source->thread.stopping)
            log_line("PipeWire does not answer; the picture goes to it once it does");
        is_lost = true;
    } while (thread_rest(&source->thread, RETRY_S));
}

PipewireSource *pipewire_source_open(Size size, Error *error) {
    if (!pipewire_is_built_in()) {
        error_set(error, "this nacci was built without PipeWire's library");
        return NULL;
    }
    PipewireSource *source = memory_alloc(sizeof *source);
    source->size = size;
    source->frames = mailbox_create(screen_pixels_bytes(size), NULL);
    thread_start(&source->thread, run, source);
    return source;
}

void pipewire_source_close(PipewireSource *source) {
    if (!source) return;
    thread_stop(&source->thread);
    mailbox_destroy(source->frames);
    free(source);
}

bool pipewire_source_is_watched(const PipewireSource *source) {
    return source && source->is_watched;
}

void pipewire_source_offer(PipewireSource *source, ScreenPixels pixels) {
    mailbox_post(source->frames, pixels.bytes);
}
