#include "synth/oscillator.h"

#include "base/hash.h"
#include "base/maths.h"
#include "synth/kernels/kernels.h"
#include "synth/sine.h"

/* Two-operator FM (Chowning): a modulator at `ratio` times the pitch, whose index falls by half in `fade_s`. */
typedef struct {
    double ratio, index, fade_s;
} Modulator;

static const Modulator BELL[2] = {{3.5, 3.2, 0.35}, {1.41, 0.9, 1.2}}, EPIANO[2] = {{1, 2.6, 0.25}, {14, 0.7, 0.025}};

static const Modulator *modulators_of(Instrument instrument) {
    return instrument == INSTRUMENT_BELL ? BELL : instrument == INSTRUMENT_EPIANO ? EPIANO : NULL;
}

static uint32_t increment_for(double cycles_per_frame) {
    return (uint32_t)llround(clamp(cycles_per_frame * 0x1p32, PHASOR_LEAST_INCREMENT, 0x1p31 - 1));
}

void oscillator_tune(Oscillator *oscillator, double frequency_hz) {
    oscillator->frequency_hz = frequency_hz;
    if (instrument_is_drum(oscillator->instrument)) return;
    if (oscillator->instrument == INSTRUMENT_PLUCK) {
        pluck_tune(&oscillator->pluck, frequency_hz, oscillator->rate_hz);
        return;
    }
    const Modulator *modulators = modulators_of(oscillator->instrument);
    double detune = 0.002 + 0.012 * oscillator->timbre; /* of the pad's outer saws */
    const double ratios[PHASORS_MAX] = {1, modulators ? modulators[0].ratio : 1 + detune,
                                        modulators ? modulators[1].ratio : 1 - detune};
    for (int i = 0; i < PHASORS_MAX; i++)
        oscillator->phasors[i].increment = increment_for(ratios[i] * frequency_hz / oscillator->rate_hz);
}

void oscillator_start(Oscillator *oscillator, const OscillatorDesc *desc) {
    Instrument instrument = desc->instrument;
    *oscillator = (Oscillator){.instrument = instrument, .timbre = (float)desc->timbre, .rate_hz = desc->rate_hz};
    if (instrument_is_drum(instrument))
        oscillator->drum =
            (Drum){instrument, oscillator->timbre, (float)exp2(desc->drum_semitones / 12), desc->seed << 17};
    if (instrument == INSTRUMENT_PLUCK) pluck_start(&oscillator->pluck, desc->timbre);
    /* If the pad's saws began in phase, each note would begin with a sweep. */
    for (uint32_t i = 1; instrument == INSTRUMENT_PAD && i < PHASORS_MAX; i++)
        oscillator->phasors[i].phase = (desc->seed + i) * i * 0x9e3779b1U;
    oscillator_tune(oscillator, desc->frequency_hz);
}

void oscillator_scatter(Oscillator *oscillator, uint32_t seed) {
    double turns = random_at(seed);
    if (oscillator->instrument == INSTRUMENT_PLUCK) pluck_shift(&oscillator->pluck, turns);
    /* Every phasor moves on by the same time, so that the wave keeps its shape. */
    double frames = turns * oscillator->rate_hz / oscillator->frequency_hz;
    for (int i = 0; i < PHASORS_MAX; i++)
        oscillator->phasors[i].phase += (uint32_t)llround(frames * oscillator->phasors[i].increment);
}

/* Returns the modulation depth in turns. It is held low enough that the sidebands which matter stay under half the
 * sample rate. */
static float depth_at(const Oscillator *oscillator, const Modulator *modulator, int frames_on) {
    double age_s = (double)(oscillator->age_frames + frames_on) / oscillator->rate_hz;
    double sidebands = (0.5 * oscillator->rate_hz / oscillator->frequency_hz - 1) / modulator->ratio;
    double room = sidebands < 1 ? 0 : fmin(0.008 * pow(sidebands, 2.4), 0.3 * sidebands);
    return (float)(fmin(2 * oscillator->timbre * modulator->index, room) / (1 + age_s / modulator->fade_s) / TAU);
}

INLINED void render_fm(const Oscillator *oscillator, float *restrict out, int frames) {
    const Modulator *modulators = modulators_of(oscillator->instrument);
    for (int which = 0; which < 2; which++) {
        Phasor phasor = oscillator->phasors[which + 1];
        float depth = depth_at(oscillator, &modulators[which], 0);
        float slope = (depth_at(oscillator, &modulators[which], frames) - depth) / (float)frames;
        for (int i = 0; i < frames; i++, phasor.phase += phasor.increment)
            out[i] += (depth + slope * (float)i) * sine_of(turns_of(phasor.phase));
    }
    Phasor carrier = oscillator->phasors[0];
    for (int i = 0; i < frames; i++, carrier.phase += carrier.increment)
        out[i] = sine_of(turns_of(carrier.phase) + out[i]);
}

/* A sine, with as much of its second and third harmonics as lets a small speaker suggest it. */
INLINED void render_sines(const Oscillator *oscillator, float *restrict out, int frames) {
    Phasor phasor = oscillator->phasors[0];
    for (int i = 0; i < frames; i++, phasor.phase += phasor.increment) out[i] = sine_of(turns_of(phasor.phase));
    for (uint32_t harmonic = 2; oscillator->instrument == INSTRUMENT_SUB && harmonic <= 3; harmonic++) {
        if (harmonic * oscillator->frequency_hz > 0.45 * oscillator->rate_hz) break;
        phasor = (Phasor){oscillator->phasors[0].phase * harmonic, oscillator->phasors[0].increment * harmonic};
        float level = 2 * oscillator->timbre / (float)(harmonic * harmonic);
        for (int i = 0; i < frames; i++, phasor.phase += phasor.increment)
            out[i] += level * sine_of(turns_of(phasor.phase));
    }
}

/* Writes the wave of an instrument that has no edges to correct. */
VECTORISED static void write_smooth(Oscillator *oscillator, Ramp level, float *restrict out, int frames) {
    float plain[BLOCK_FRAMES] = {0};
    if (instrument_is_drum(oscillator->instrument))
        drum_render(&oscillator->drum, oscillator->age_frames, oscillator->rate_hz, plain, frames);
    else if (oscillator->instrument == INSTRUMENT_PLUCK)
        pluck_render(&oscillator->pluck, plain, frames);
    else if (modulators_of(oscillator->instrument))
        render_fm(oscillator, plain, frames);
    else
        render_sines(oscillator, plain, frames);
    for (int i = 0; i < frames; i++) out[i] = plain[i] * ramp_at(level, i);
}

void oscillator_render(Oscillator *oscillator, const Edges *edges, Ramp level, float out[BLOCK_FRAMES], int frames) {
    if (instrument_is_saws(oscillator->instrument)) {
        EdgedWave saws[PHASORS_MAX];
        kernels()->write_saws(edges, saws, (int)(oscillator_take_saws(oscillator, level, saws, frames) - saws), out);
        return;
    }
    if (oscillator->instrument == INSTRUMENT_TRIANGLE)
        kernels()->write_triangle(edges, &(EdgedWave){oscillator->phasors[0], ramp_times(level, 1.15F)}, out);
    else
        write_smooth(oscillator, level, out, frames);
    for (int i = 0; i < PHASORS_MAX; i++)
        oscillator->phasors[i].phase += oscillator->phasors[i].increment * (uint32_t)frames;
    oscillator->age_frames += frames;
}
