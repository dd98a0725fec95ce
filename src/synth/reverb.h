/* A hall: all-pass diffusers into a feedback delay network (Jot and Chaigne) mixed by a Hadamard matrix. */
#pragma once

#include "synth/delay.h"
#include "synth/kernels/kernels.h"

enum { REVERB_LINES = HADAMARD_ROWS, REVERB_DIFFUSERS = 4 };

typedef struct {
    Delay delay;
    size_t frames;
} ReverbLine;

typedef struct {
    double rate_hz;
    ReverbLine diffusers[2][REVERB_DIFFUSERS];
    ReverbLine lines[REVERB_LINES];
    float darkened[REVERB_LINES];
    float rumble;
    Smooth decay_rate, damping;
    OnePole rumble_filter, damping_filter;
    Ramp gains[REVERB_LINES];
} Reverb;

void reverb_init(Reverb *reverb, double rate_hz);
void reverb_free(Reverb *reverb);
void reverb_clear(Reverb *reverb);

/* Adds the reverberation of `in` to `out`. */
void reverb_process(Reverb *reverb, double decay_s, double damping, const float in[BLOCK_FRAMES], StereoBlock *out);
