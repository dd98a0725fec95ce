/* The gains that the compressor gave a mix, kept so that its stems can have them too and still add up to it. */
#pragma once

#include <stddef.h>

/* Starts zeroed. */
typedef struct {
    float *gains;
    size_t count, capacity, played;
} GainTape;

/* These two are exchanges for a CompressorLink, whose context is the tape. */
float gain_tape_record(float gain, void *context);
float gain_tape_play(float gain, void *context);
void gain_tape_free(GainTape *tape);
