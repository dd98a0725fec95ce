/* A delay line. */
#pragma once

#include "synth/block.h"

#include <string.h>

typedef struct {
    float *samples;
    size_t mask, written;
    void *memory;
} Delay;

/* Allocates; the other calls do not. The system may supply the pages only when they are first written or cleared. */
Delay delay_create(size_t longest_frames);
void delay_destroy(Delay *delay);
void delay_clear(Delay *delay);

/* The sample written `frames` writes ago, from 1 up. */
static inline float delay_read(const Delay *delay, size_t frames) {
    return delay->samples[(delay->written - frames) & delay->mask];
}

static inline void delay_write(Delay *delay, float sample) {
    delay->samples[delay->written++ & delay->mask] = sample;
}

/* Returns the block that begins `frames` writes ago, which is at least a block. If that runs over the end of the line,
 * it is copied to `spare`. */
static inline const float *delay_block(const Delay *delay, size_t frames, float spare[BLOCK_FRAMES]) {
    size_t start = (delay->written - frames) & delay->mask, to_end = delay->mask + 1 - start;
    if (to_end >= BLOCK_FRAMES) return delay->samples + start;
    memcpy(spare, delay->samples + start, to_end * sizeof *spare);
    memcpy(spare + to_end, delay->samples, (BLOCK_FRAMES - to_end) * sizeof *spare);
    return spare;
}

/* Where to put the next block, in a line that is only ever written in blocks. */
static inline float *delay_next_block(Delay *delay) {
    delay->written += BLOCK_FRAMES;
    return delay->samples + ((delay->written - BLOCK_FRAMES) & delay->mask);
}
