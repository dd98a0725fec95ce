/* Resonant two-pole filters for several channels side by side: the trapezoidal state-variable filter (Zavalishin;
 * Simper), which stays stable and quiet however fast its cutoff moves. */
#pragma once

#include "synth/kernels/kernels.h"

/* The output is the sum of the three responses, each times its share. The band-pass peaks at 1. Shares of 1 for all
 * three give the input back. */
typedef struct {
    double cutoff_cycles_per_frame, resonance;
    double low, band, high;
} FilterKnobs;

typedef struct {
    FilterKnobs knobs;
    double warped_goal, damping_goal;
    Smooth warped, damping, low, band, high;
    float next_gains[FILTER_GAINS];
} FilterControl;

/* Starts zeroed. */
typedef struct {
    FilterLanes lanes;
    uint64_t moving, not_low_pass; /* These have a bit for each lane. */
    FilterControl controls[FILTER_LANES];
} FilterBank;

/* Tunes a lane for the next block, and returns whether it has come to rest. `speed` is as for smooth_next. */
bool filter_tune(FilterBank *bank, int lane, const FilterKnobs *knobs, double speed);
/* The lane then puts out silence, and takes its next tuning at once. */
void filter_reset(FilterBank *bank, int lane);
/* Filters the first `count` blocks in place. There must be room for a multiple of 16. */
void filter_process(FilterBank *bank, float blocks[][BLOCK_FRAMES], int count);
