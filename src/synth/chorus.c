#include "synth/chorus.h"

#include "base/maths.h"
#include "synth/denormal.h"

/* The swing bends the pitch by up to 12 cents. */
static const double DELAYS_S[2] = {0.009, 0.012}, SWINGS_S[2] = {0.002, -0.002}, SWING_HZ = 0.55;

void chorus_fade_in(Chorus *chorus) {
    chorus->amount = smooth_at(0);
}

static double delay_frames(int copy, double turns, double rate_hz) {
    return clamp((DELAYS_S[copy] + SWINGS_S[copy] * sin(TAU * turns)) * rate_hz, 2, CHORUS_FRAMES - 2 * BLOCK_FRAMES);
}

/* Reads between the samples along a Catmull-Rom spline. `written` is where the block began. */
INLINED void read_copy(const float *restrict line, unsigned written, Ramp delay, float *restrict out) {
    for (int i = 0; i < BLOCK_FRAMES; i++) {
        int whole = (int)ramp_at(delay, i), place = (int)(written % CHORUS_FRAMES) + i - whole;
        float x = ramp_at(delay, i) - (float)whole, y[4];
        for (int k = 0; k < 4; k++) y[k] = line[(place + 1 - k) & (CHORUS_FRAMES - 1)];
        float cubic = 3 * (y[1] - y[2]) + y[3] - y[0], square = 2 * y[0] - 5 * y[1] + 4 * y[2] - y[3];
        out[i] = y[1] + 0.5F * x * (y[2] - y[0] + x * (square + x * cubic));
    }
}

VECTORISED bool chorus_process(Chorus *chorus, double amount, double rate_hz, double speed, float *restrict mid,
                               float *restrict side) {
    /* The amount scales what goes into the line, so that the copies never begin or end with a step. */
    Ramp amounts = smooth_next(&chorus->amount, amount, speed);
    double from = amounts.start * PI / 4, to = chorus->amount.value * PI / 4;
    Ramp dry = ramp_between(cos(from), cos(to)), wet = ramp_between(sin(from), sin(to));
    float *fed = chorus->line + chorus->written % CHORUS_FRAMES, copies[2][BLOCK_FRAMES];
    for (int i = 0; i < BLOCK_FRAMES; i++) fed[i] = mid[i] * ramp_at(wet, i) + DENORMAL_GUARD;
    double turns = chorus->turns + SWING_HZ * BLOCK_FRAMES / rate_hz;
    for (int copy = 0; copy < 2; copy++)
        read_copy(chorus->line, chorus->written,
                  ramp_between(delay_frames(copy, chorus->turns, rate_hz), delay_frames(copy, turns, rate_hz)),
                  copies[copy]);
    for (int i = 0; i < BLOCK_FRAMES; i++) {
        mid[i] = mid[i] * ramp_at(dry, i) + 0.5F * (copies[0][i] + copies[1][i]);
        side[i] = side[i] * ramp_at(dry, i) + 0.5F * (copies[0][i] - copies[1][i]);
    }
    chorus->turns = fraction_of(turns);
    chorus->written += BLOCK_FRAMES;
    chorus->idle_frames = smooth_is_at(&chorus->amount, 0) ? chorus->idle_frames + BLOCK_FRAMES : 0;
    return chorus->idle_frames < CHORUS_FRAMES;
}
