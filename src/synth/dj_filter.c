#include "synth/dj_filter.h"

#include "base/maths.h"

#include <string.h>

static const double LOW_PASS_HZ[2] = {20000, 80}, HIGH_PASS_HZ[2] = {20, 10000};
/* Over this much of the knob's travel, the sound fades from untouched to filtered. */
static const double FADE_TRAVEL = 0.05;

/* Returns whether the stage is off. */
static bool run_stage(DjFilter *filter, FilterBank *bank, FilterKnobs knobs, double speed, StereoBlock *block) {
    filter_tune(bank, 0, &knobs, speed);
    bool is_at_rest = filter_tune(bank, 1, &knobs, speed);
    if (is_at_rest && knobs.band == 1) return true;
    memcpy(filter->blocks, block, sizeof *block);
    filter_process(bank, filter->blocks, 2);
    memcpy(block, filter->blocks, sizeof *block);
    return false;
}

/* The shares of the responses that are not wanted fall from 1, at which all three add up to the input. */
static FilterKnobs knobs_for(const double range_hz[2], double travel, double resonance, double rate_hz) {
    if (travel <= 0) return (FilterKnobs){range_hz[0] / rate_hz, 0, 1, 1, 1};
    double unwanted = fmax(0, 1 - travel / FADE_TRAVEL),
           cutoff_hz = range_hz[0] * pow(range_hz[1] / range_hz[0], travel);
    bool is_low_pass = range_hz == LOW_PASS_HZ;
    return (FilterKnobs){cutoff_hz / rate_hz, resonance, is_low_pass ? 1 : unwanted, unwanted,
                         is_low_pass ? unwanted : 1};
}

void dj_filter_process(DjFilter *filter, double position, double resonance, double rate_hz, double speed,
                       StereoBlock *block) {
    if (position == 0 && filter->is_off) return;
    FilterKnobs low = knobs_for(LOW_PASS_HZ, -position, resonance, rate_hz),
                high = knobs_for(HIGH_PASS_HZ, position, resonance, rate_hz);
    filter->is_off = run_stage(filter, &filter->low_pass, low, speed, block);
    filter->is_off &= run_stage(filter, &filter->high_pass, high, speed, block);
}
