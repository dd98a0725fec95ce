/* The last moment of a sound, in mono, for shaders that draw it. */
#pragma once

#include <string.h>

enum { RECENT_SAMPLES = 2048 };

/* Starts zeroed. The newest sample is the last. */
typedef struct {
    float samples[RECENT_SAMPLES];
} RecentSound;

/* `count` may be at most RECENT_SAMPLES. */
static inline void recent_sound_append(RecentSound *recent_sound, const float *samples, int count) {
    memmove(recent_sound->samples, recent_sound->samples + count, (size_t)(RECENT_SAMPLES - count) * sizeof *samples);
    memcpy(recent_sound->samples + RECENT_SAMPLES - count, samples, (size_t)count * sizeof *samples);
}
