/* A resonant two-pole low-pass: the trapezoidal state-variable filter (Zavalishin; Simper), which stays stable and
 * quiet however fast its cutoff moves. */
#pragma once

#include "synth/smooth.h"

/* Starts zeroed. */
typedef struct {
    float band, low;
    Smooth warped_cutoff, damping;
} Filter;

typedef struct {
    double cutoff_cycles_per_frame, resonance, smooth_speed;
} FilterKnobs;

void filter_process(Filter *filter, FilterKnobs knobs, float samples[BLOCK_FRAMES]);
