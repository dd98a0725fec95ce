/* The last moment of a sound, in mono, for shaders that draw it. */
#pragma once

#include <string.h>

enum { WAVE_SAMPLES = 1024 };

/* Starts zeroed. The newest sample is the last. */
typedef struct {
    float samples[WAVE_SAMPLES];
} Wave;

/* At most WAVE_SAMPLES at a time. */
static inline void wave_append(Wave *wave, const float *samples, int count) {
    memmove(wave->samples, wave->samples + count, (size_t)(WAVE_SAMPLES - count) * sizeof *samples);
    memcpy(wave->samples + WAVE_SAMPLES - count, samples, (size_t)count * sizeof *samples);
}
