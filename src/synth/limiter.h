/* Keeps every sample under the ceiling by turning the level down just before a peak, never by clipping it. */
#pragma once

#include "synth/block.h"

#define LIMITER_CEILING 0.89F /* -1 dB */

/* Starts zeroed. */
typedef struct {
    StereoBlock held;
    float held_need, gain;
} Limiter;

/* Swaps `block` for the limited block before it: the limiter looks one block ahead. */
void limiter_process(Limiter *limiter, double rate_hz, StereoBlock *block);
