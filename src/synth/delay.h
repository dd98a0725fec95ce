/* A delay line. */
#pragma once

#include "synth/block.h"
#include "synth/denormal.h"

#include <stddef.h>

typedef struct {
    float *samples;
    size_t mask, written;
} Delay;

/* Allocates; the other calls do not. */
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

/* A block that begins `frames` writes ago, which is at least a block. */
INLINED void delay_read_block(const Delay *delay, size_t frames, float *restrict out) {
    size_t start = (delay->written - frames) & delay->mask;
    if (start + BLOCK_FRAMES <= delay->mask) {
        const float *samples = delay->samples + start;
        for (size_t i = 0; i < BLOCK_FRAMES; i++) out[i] = samples[i] + DENORMAL_GUARD;
    } else {
        for (size_t i = 0; i < BLOCK_FRAMES; i++) out[i] = delay_read(delay, frames - i) + DENORMAL_GUARD;
    }
}

/* Where to put the next block, in a line that is only ever written in blocks. */
static inline float *delay_next_block(Delay *delay) {
    delay->written += BLOCK_FRAMES;
    return delay->samples + ((delay->written - BLOCK_FRAMES) & delay->mask);
}
