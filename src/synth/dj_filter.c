#include "synth/dj_filter.h"

#include "base/maths.h"

#include <string.h>

static const double OPEN_HZ[2] = {20000, 20}, CLOSED_HZ[2] = {80, 10000};
/* Over this much of the knob's travel, the sound fades from untouched to filtered. */
static const double FADE_TRAVEL = 0.05;

/* The shares of the responses that are not wanted fall from 1, at which all three add up to the input. */
static FilterKnobs knobs_for(int stage, double travel, double resonance, double rate_hz) {
    double unwanted = fmax(0, 1 - travel / FADE_TRAVEL);
    return (FilterKnobs){.cutoff_cycles_per_frame =
                             OPEN_HZ[stage] * pow(CLOSED_HZ[stage] / OPEN_HZ[stage], travel) / rate_hz,
                         .resonance = resonance * (1 - unwanted),
                         .low = stage == 0 ? 1 : unwanted,
                         .band = unwanted,
                         .high = stage == 0 ? unwanted : 1};
}

void dj_filter_process(DjFilter *filter, double position, double resonance, double rate_hz, double speed,
                       StereoBlock *block) {
    for (int i = 0; i < 2; i++) {
        DjStage *stage = &filter->stages[i];
        double goal = fmax(0, i == 0 ? -position : position);
        if (goal == 0 && stage->is_off) continue;
        /* The first block only lets the filter catch up with the sound. */
        bool is_waking = stage->is_off;
        /* Smoothing the travel moves the cutoff by octaves. Moved by hertz, a closed low-pass would open with a click.
         */
        smooth_next(&stage->travel, is_waking ? 0 : goal, speed);
        FilterKnobs knobs = knobs_for(i, stage->travel.value, resonance, rate_hz);
        filter_tune(&stage->bank, 0, &knobs, speed);
        stage->is_off = filter_tune(&stage->bank, 1, &knobs, speed) && smooth_is_at(&stage->travel, 0) && !is_waking;
        memcpy(filter->blocks, block, sizeof *block);
        filter_process(&stage->bank, filter->blocks, 2);
        memcpy(block, filter->blocks, sizeof *block);
    }
}
