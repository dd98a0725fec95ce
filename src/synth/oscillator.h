/* One note's wave, for every instrument. */
#pragma once

#include "synth/drums.h"
#include "synth/edges.h"
#include "synth/pluck.h"

enum { PHASORS_MAX = 3 };

typedef struct {
    Instrument instrument;
    float timbre;
    double rate_hz, frequency_hz;
    int64_t age_frames;
    Phasor phasors[PHASORS_MAX];
    uint32_t seed;
    Pluck pluck;
} Oscillator;

/* `seed` makes one drum hit differ from the next. */
void oscillator_start(Oscillator *oscillator, Instrument instrument, double timbre, double frequency_hz, double rate_hz,
                      uint32_t seed);
/* The frequency must be below half the sample rate. */
void oscillator_tune(Oscillator *oscillator, double frequency_hz);
/* Adds to `wave`. */
void oscillator_render(Oscillator *oscillator, const Edges *edges, Ramp level, Wave *wave, int frames);
