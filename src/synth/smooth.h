/* Follows a knob without a step, so that no move of it clicks. */
#pragma once

#include "synth/block.h"

#include <stdbool.h>

/* Starts zeroed, and takes its first goal at once. */
typedef struct {
    double middle, value;
    bool started;
} Smooth;

/* A straight line across one block. */
typedef struct {
    float start, slope;
} Ramp;

/* The share of the way to cover in one block, at `rate_hz`. */
double smooth_speed(double rate_hz);

Ramp smooth_next(Smooth *smooth, double goal, double speed);

/* Returns one that has come to rest at `value`. */
static inline Smooth smooth_at(double value) {
    return (Smooth){value, value, true};
}

static inline bool smooth_is_at(const Smooth *smooth, double goal) {
    return smooth->started && smooth->value == goal && smooth->middle == goal;
}

static inline Ramp ramp_between(double start, double end) {
    return (Ramp){(float)start, (float)((end - start) / BLOCK_FRAMES)};
}

static inline float ramp_at(Ramp ramp, int frame) {
    return ramp.start + ramp.slope * (float)frame;
}

static inline Ramp ramp_times(Ramp ramp, float factor) {
    return (Ramp){ramp.start * factor, ramp.slope * factor};
}
