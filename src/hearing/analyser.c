#include "hearing/analyser.h"

#include "base/maths.h"
#include "base/memory.h"

#include <stdlib.h>

static const double HOP_S = 1.0 / BAND_HOPS_PER_S, OFFSET_S = 0.02, CLOSING_S = 0.05;
/* A hit's signal falls by e in this time, and the next hit can come once it has. */
static const double HIT_DECAY_S = 0.08;
static const double SURE_CHANCE = 0.99;
static const double BEAT_WEIGHTS[DRUM_COUNT] = {1, 0.7, 0}, FLUX_WEIGHT = 0.5;
/* A note begins where this share of the sound is new. */
static const double LEAST_NEW_SHARE = 0.45, FAINTEST_NOTE = 0.03;

Analyser *analyser_create(double rate_hz) {
    Analyser *analyser = memory_alloc(sizeof *analyser);
    bands_open(&analyser->bands, rate_hz);
    analyser->levels = levels_start(rate_hz);
    return analyser;
}

void analyser_destroy(Analyser *analyser) {
    if (analyser) bands_close(&analyser->bands);
    free(analyser);
}

static bool begins_note(const Bands *bands) {
    double energy = 0;
    for (int band = 0; band < BAND_COUNT; band++)
        energy += pow(fmax(bands->past[0][band] - bands_highest(bands, band, 3, 16), 0), 2);
    return sqrt(energy) > LEAST_NEW_SHARE * bands->level && bands->level > FAINTEST_NOTE * bands->loudest;
}

/* This is the spectral flux, against the highest of some earlier hops, so that a low note's own waves give none. */
static double flux_of(const Bands *bands) {
    double flux = 0;
    for (int band = 0; band < BAND_COUNT; band++)
        flux += fmax(sqrt((double)bands->past[0][band]) - sqrt((double)bands_highest(bands, band, 2, 6)), 0);
    return flux / sqrt(bands->loudest);
}

/* Returns whether it is a new hit. */
static bool strike(double *signal, bool is_struck) {
    bool is_new = is_struck && *signal < exp(-1);
    *signal = is_new ? 1 : *signal < 1e-6 ? 0 : *signal * exp(-HOP_S / HIT_DECAY_S);
    return is_new;
}

static bool find_hits(Analyser *analyser) {
    const Bands *bands = &analyser->bands;
    drums_update(&analyser->drums, bands);
    const double *chances = analyser->drums.chances;
    gate_update(&analyser->gate, bands, chances[DRUM_KICK] > SURE_CHANCE);
    bool is_open = analyser->gate.is_open, is_drum = false;
    for (int drum = 0; drum < DRUM_COUNT; drum++) {
        is_drum |= strike(&analyser->signals[ANALYSER_KICK + drum], is_open && analyser->drums.is_struck[drum]);
        if (is_open) analyser->tick_drums += BEAT_WEIGHTS[drum] * chances[drum];
    }
    if (is_open) analyser->tick_onset += FLUX_WEIGHT * flux_of(bands);
    return strike(&analyser->signals[ANALYSER_ONSET], is_drum || (is_open && begins_note(bands))) || is_drum;
}

static void finish_tick(Analyser *analyser) {
    levels_finish(&analyser->levels);
    analyser->opening = analyser->gate.is_open ? 1 : fmax(analyser->opening - 2 * HOP_S / CLOSING_S, 0);
    for (int band = 0; band < LEVEL_COUNT; band++)
        analyser->signals[band] = analyser->opening * analyser->levels.shares[band];
    beat_tracker_tick(&analyser->beat_tracker, analyser->tick_onset, analyser->tick_drums);
    analyser->tick_onset = analyser->tick_drums = 0;
    analyser->signals[ANALYSER_BPM] = analyser->beat_tracker.bpm;
    analyser->signals[ANALYSER_BEAT] = analyser->beat_tracker.phase;
}

static double without_offset(Analyser *analyser, double sample) {
    /* A faint tone keeps the filters out of denormal numbers in silence. */
    sample = (isfinite(sample) ? clamp(sample, -100, 100) : 0) + (analyser->levels.samples % 2 ? 1e-12 : -2e-12);
    analyser->offset =
        analyser->has_offset ? lerp(analyser->offset, sample, 1 / (OFFSET_S * analyser->bands.rate_hz)) : sample;
    analyser->has_offset = true;
    return sample - analyser->offset;
}

bool analyser_feed(Analyser *analyser, double sample) {
    sample = without_offset(analyser, sample);
    levels_feed(&analyser->levels, sample);
    if (!bands_feed(&analyser->bands, (float)sample)) return false;
    bool is_hit = find_hits(analyser);
    analyser->is_mid_tick = !analyser->is_mid_tick;
    if (!analyser->is_mid_tick) finish_tick(analyser);
    return is_hit || !analyser->is_mid_tick;
}
