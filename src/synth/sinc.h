/* The low-pass that keeps edges and distortion from aliasing. */
#pragma once

#include "base/maths.h"

enum { SINC_FRAMES = 32 };

/* A Blackman-windowed sinc, `time` frames from its middle, but not at it. It has closed by half the sample rate. */
static inline double sinc_at(double time) {
    const double CUTOFF_CYCLES_PER_FRAME = 0.41;
    double angle = TAU * CUTOFF_CYCLES_PER_FRAME * time, window = cos(TAU * time / SINC_FRAMES);
    return sin(angle) / angle * (0.34 + window * (0.5 + 0.16 * window));
}
