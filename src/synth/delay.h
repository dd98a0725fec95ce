/* A delay line. */
#pragma once

#include "synth/block.h"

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
void delay_read_block(const Delay *delay, size_t frames, float out[BLOCK_FRAMES]);
/* For a line that is only ever written in blocks. */
void delay_write_block(Delay *delay, const float in[BLOCK_FRAMES]);
