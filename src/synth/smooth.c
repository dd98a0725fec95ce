#include "synth/smooth.h"

#include "base/maths.h"

static const double TIME_CONSTANT_S = 0.008;

double smooth_speed(double rate_hz) {
    return follow_fraction(BLOCK_FRAMES / rate_hz, TIME_CONSTANT_S);
}

/* Two poles in a row, so that the move also starts gently. */
Ramp smooth_next(Smooth *smooth, double goal, double speed) {
    if (!smooth->started) *smooth = smooth_at(goal);
    double start = smooth->value;
    smooth->middle = lerp(smooth->middle, goal, speed);
    smooth->value = lerp(smooth->value, smooth->middle, speed);
    if (fabs(smooth->value - goal) + fabs(smooth->middle - goal) < 1e-7) smooth->value = smooth->middle = goal;
    return ramp_between(start, smooth->value);
}
