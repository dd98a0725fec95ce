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
    union {
        Pluck pluck;
        Drum drum;
    };
} Oscillator;

typedef struct {
    Instrument instrument;
    double timbre, frequency_hz, rate_hz;
    double drum_semitones; /* A drum has a pitch of its own, which this moves. */
    uint32_t seed;         /* It makes one drum hit differ from the next. */
} OscillatorDesc;

void oscillator_start(Oscillator *oscillator, const OscillatorDesc *desc);
/* Moves a note that has just started to a phase that `seed` picks. */
void oscillator_scatter(Oscillator *oscillator, uint32_t seed);
/* The frequency must be below half the sample rate. */
void oscillator_tune(Oscillator *oscillator, double frequency_hz);
/* Writes the next `frames` to `out`, and may overwrite the rest of it. */
void oscillator_render(Oscillator *oscillator, const Edges *edges, Ramp level, float out[BLOCK_FRAMES], int frames);

static inline bool instrument_is_saws(Instrument instrument) {
    return instrument == INSTRUMENT_SAW || instrument == INSTRUMENT_PULSE || instrument == INSTRUMENT_PAD;
}

static inline EdgedWave phasor_take_saw(Phasor *phasor, Ramp level, int frames) {
    EdgedWave saw = {*phasor, level};
    phasor->phase += phasor->increment * (uint32_t)frames;
    return saw;
}

/* For an instrument that is made of saws, this can take the place of oscillator_render, because it is quicker to render
 * many notes' saws together. It lists up to PHASORS_MAX of them, and returns the end of the list. The factors make each
 * instrument about as loud as the sine. */
static inline EdgedWave *oscillator_take_saws(Oscillator *oscillator, Ramp level, EdgedWave *saws, int frames) {
    Phasor *phasors = oscillator->phasors;
    if (oscillator->instrument == INSTRUMENT_SAW) {
        *saws++ = phasor_take_saw(phasors, level, frames);
    } else if (oscillator->instrument == INSTRUMENT_PULSE) {
        Phasor later = {phasors->phase + (uint32_t)((0.5 - 0.45 * oscillator->timbre) * 0x1p32), phasors->increment};
        *saws++ = phasor_take_saw(phasors, ramp_times(level, 0.65F), frames);
        *saws++ = (EdgedWave){later, ramp_times(level, -0.65F)};
    } else {
        for (int i = 0; i < PHASORS_MAX; i++)
            *saws++ = phasor_take_saw(&phasors[i], ramp_times(level, i ? 0.4F : 0.7F), frames);
    }
    return saws;
}
