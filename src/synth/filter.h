/* Resonant two-pole low-passes for several voices side by side: the trapezoidal state-variable filter (Zavalishin;
 * Simper), which stays stable and quiet however fast its cutoff moves. */
#pragma once

#include "synth/lanes.h"
#include "synth/smooth.h"

/* Four AVX2 vectors, so that each has work to do while another waits for its last result. */
enum { FILTER_LANES = 32 };

typedef struct {
    double cutoff_cycles_per_frame, resonance;
} FilterKnobs;

typedef struct {
    FilterKnobs knobs;
    double warped_goal, damping_goal;
    Smooth warped, damping;
} FilterControl;

/* Starts zeroed. */
typedef struct {
    float band[FILTER_LANES], low[FILTER_LANES];
    float gains[3][FILTER_LANES], next_gains[3][FILTER_LANES];
    FilterControl controls[FILTER_LANES];
} FilterBank;

/* Tunes a lane for the next block. `speed` is as for smooth_next. */
void filter_tune(FilterBank *bank, int lane, const FilterKnobs *knobs, double speed);
void filter_reset(FilterBank *bank, int lane);
void filter_process(FilterBank *bank, float channels[FILTER_LANES][BLOCK_FRAMES]);
