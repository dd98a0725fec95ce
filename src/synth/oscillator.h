/* One note's raw wave, before its envelope, for every instrument. */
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
    union {
        Phasor phasors[PHASORS_MAX];
        Pluck pluck;
        uint32_t seed;
    };
} Oscillator;

/* `seed` makes one drum stroke differ from the next. */
void oscillator_start(Oscillator *oscillator, Instrument instrument, double timbre, double frequency_hz, double rate_hz,
                      uint32_t seed);
/* To a frequency below half the sample rate. */
void oscillator_tune(Oscillator *oscillator, double frequency_hz);
/* `wave` starts out silent. */
void oscillator_render(Oscillator *oscillator, const Edges *edges, Wave *wave, int frames);
