/* Reads a sample at any speed through a windowed sinc. Above its own speed the sinc widens, so nothing aliases. */
#pragma once

#include "sampled/sample_set.h"
#include "synth/sinc.h"

enum { RESAMPLER_PHASES = 128, RESAMPLER_POINTS = SINC_FRAMES / 2 * RESAMPLER_PHASES };

/* It is one half of the sinc, and then zeros for the taps that round its width up. */
typedef struct {
    float points[RESAMPLER_POINTS + 10 * RESAMPLER_PHASES];
} Resampler;

typedef struct {
    double position, step; /* in the sample's frames */
} ReadHead;

void resampler_build(Resampler *resampler);
/* Past the sample's end it writes silence. For a mono sample, `side` is left as it is. */
void resampler_read(const Resampler *resampler, const Sample *sample, ReadHead head, float *mid, float *side,
                    int frames);
