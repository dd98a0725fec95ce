#include "io/audio/thru.h"

#include "base/memory.h"
#include "base/ring.h"
#include "synth/rate_converter.h"

#include <limits.h>
#include <stdatomic.h>
#include <stdlib.h>

enum { QUEUE_BLOCKS = 2048 };
/* The queue is judged by its lowest in this time, since both of its ends work in bursts. */
static const double WINDOW_S = 1;
static const double SPARE_S = 0.01, MOST_SPARE_S = 0.06, MOST_TRIM = 0.001;

struct Thru {
    double rate_hz;
    Ring *from_file, *from_device;
    RateConverter converter;
    atomic_int queued;
    _Atomic double trim;
    int least_queued, taken_in_window;
    int wait_blocks; /* After running dry it lets some more gather. */
};

Thru *thru_create(double rate_hz) {
    Thru *thru = memory_alloc(sizeof *thru);
    thru->rate_hz = rate_hz;
    thru->from_file = ring_create(sizeof(TimedBlock), QUEUE_BLOCKS);
    thru->from_device = ring_create(sizeof(StereoBlock), QUEUE_BLOCKS);
    rate_converter_init(&thru->converter);
    return thru;
}

void thru_destroy(Thru *thru) {
    if (!thru) return;
    ring_destroy(thru->from_file);
    ring_destroy(thru->from_device);
    free(thru);
}

bool thru_offer_block(Thru *thru, const TimedBlock *block) {
    return ring_push(thru->from_file, block);
}

void thru_offer_frames(Thru *thru, const float *in, int frames, int channels, double rate_hz) {
    double step = fmin(rate_hz / thru->rate_hz * (1 + thru->trim), CONVERTER_STEP_MAX);
    for (int i = 0; i < frames; i++, in += channels) {
        rate_converter_add(&thru->converter, in[0], in[channels - 1]);
        if (!rate_converter_has_block(&thru->converter, step)) continue;
        StereoBlock block;
        rate_converter_take(&thru->converter, step, &block);
        thru->queued += ring_push(thru->from_device, &block);
    }
}

static int blocks_in(const Thru *thru, double seconds) {
    return (int)ceil(seconds * thru->rate_hz / BLOCK_FRAMES);
}

static bool pop_from_device(Thru *thru, StereoBlock *block) {
    bool has_block = ring_pop(thru->from_device, block);
    thru->queued -= has_block;
    return has_block;
}

static void keep_queue_short(Thru *thru) {
    int queued = thru->queued;
    if (queued < thru->least_queued) thru->least_queued = queued;
    if (++thru->taken_in_window < blocks_in(thru, WINDOW_S)) return;
    int spare = blocks_in(thru, SPARE_S), excess = thru->least_queued - spare;
    if (thru->least_queued > blocks_in(thru, MOST_SPARE_S))
        for (StereoBlock unused; excess > 0; excess--) pop_from_device(thru, &unused);
    thru->trim = MOST_TRIM * clamp((double)excess / spare, -1, 1);
    thru->least_queued = INT_MAX;
    thru->taken_in_window = 0;
}

static bool take_from_device(Thru *thru, StereoBlock *block) {
    keep_queue_short(thru);
    if (thru->wait_blocks > 0) {
        thru->wait_blocks -= thru->queued > 0;
        return false;
    }
    if (pop_from_device(thru, block)) return true;
    thru->wait_blocks = blocks_in(thru, 2 * SPARE_S);
    return false;
}

bool thru_take(Thru *thru, int64_t frame, StereoBlock *block) {
    bool has_sound = take_from_device(thru, block);
    for (const TimedBlock *next; (next = ring_peek(thru->from_file)) && next->frame <= frame;
         ring_drop(thru->from_file)) {
        if (next->frame < frame) continue;
        *block = next->sound;
        has_sound = true;
    }
    return has_sound;
}
