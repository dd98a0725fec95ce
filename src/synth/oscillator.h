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

static inline void oscillator_advance(Oscillator *oscillator, int frames) {
    for (int i = 0; i < PHASORS_MAX; i++)
        oscillator->phasors[i].phase += oscillator->phasors[i].increment * (uint32_t)frames;
    oscillator->age_frames += frames;
}

/* Lists the saws that the instrument is made of, if it is, and returns how many. It is quicker to render many notes'
 * saws together. The factors make each instrument about as loud as the sine. */
static inline int oscillator_list_saws(const Oscillator *oscillator, Ramp level, EdgedWave saws[PHASORS_MAX]) {
    const Phasor *phasors = oscillator->phasors;
    if (oscillator->instrument == INSTRUMENT_SAW) {
        saws[0] = (EdgedWave){phasors[0], level};
        return 1;
    }
    if (oscillator->instrument == INSTRUMENT_PULSE) {
        saws[0] = (EdgedWave){phasors[0], ramp_times(level, 0.65F)};
        saws[1] = (EdgedWave){phasors[0], ramp_times(level, -0.65F)};
        saws[1].phasor.phase += (uint32_t)((0.5 - 0.45 * oscillator->timbre) * 0x1p32);
        return 2;
    }
    if (oscillator->instrument != INSTRUMENT_PAD) return 0;
    for (int i = 0; i < PHASORS_MAX; i++) saws[i] = (EdgedWave){phasors[i], ramp_times(level, i ? 0.4F : 0.7F)};
    return PHASORS_MAX;
}
