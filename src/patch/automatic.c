#include "patch/automatic.h"

#include "base/maths.h"
#include "base/memory.h"
#include "music/general_midi.h"
#include "param/choices.h"

// clang-format off
static const struct {
    double attack_s, decay_s, sustain, release_s, cutoff_hz;
} DEFAULTS[] = {
    [INSTRUMENT_SINE]     = {0.005, 1.5,  0.5,  0.25, 6000},
    [INSTRUMENT_SAW]      = {0.005, 1.5,  0.5,  0.25, 6000},
    [INSTRUMENT_PLUCK]    = {0.005, 1.5,  0,    0.25, 6000},
    [INSTRUMENT_PULSE]    = {0.005, 1.5,  0.5,  0.25, 6000},
    [INSTRUMENT_TRIANGLE] = {0.005, 1.5,  0.5,  0.25, 6000},
    [INSTRUMENT_BELL]     = {0.002, 4,    0,    2.5,  12000},
    [INSTRUMENT_EPIANO]   = {0.003, 3.5,  0,    0.35, 9000},
    [INSTRUMENT_PAD]      = {0.4,   3,    0.85, 2.5,  1800},
    [INSTRUMENT_SUB]      = {0.008, 1,    0.8,  0.12, 6000},
    [INSTRUMENT_KICK]     = {0.001, 0.55, 0,    0.25, 6000},
    [INSTRUMENT_SNARE]    = {0.001, 0.3,  0,    0.25, 10000},
    [INSTRUMENT_HAT]      = {0.001, 0.11, 0,    0.25, 17000},
    [INSTRUMENT_CLAP]     = {0.001, 0.42, 0,    0.25, 10000},
    [INSTRUMENT_OPEN_HAT] = {0.001, 0.8,  0,    0.25, 15000},
    [INSTRUMENT_TOM]      = {0.001, 0.7,  0,    0.25, 8000},
    [INSTRUMENT_SOUNDFONT] = {0.001, 1.5, 1,    0.25, 20000},
    [INSTRUMENT_SAMPLE]   = {0.001, 1.5,  1,    0.25, 20000},
};
// clang-format on

/* The first voice is the busiest, so it takes the tune. The second is the one bass; the rest fill in. */
static double octave_for(int index, Instrument instrument) {
    static const double FIRST[] = {1, -1}, REST[] = {0, 2, 0, 1};
    if (instrument == INSTRUMENT_SUB) return -1;
    return index < COUNT_OF(FIRST) ? FIRST[index] : REST[(index - COUNT_OF(FIRST)) % COUNT_OF(REST)];
}

static bool plays_drums(const VoiceValues *voice) {
    Instrument instrument = (Instrument)voice->instrument;
    if (instrument == INSTRUMENT_SOUNDFONT) return program_of((int)voice->preset, (int)voice->bank).bank == KIT_BANK;
    return instrument == INSTRUMENT_SAMPLE ? (SampleMode)voice->sample_mode == SAMPLE_HIT
                                           : instrument_is_drum(instrument);
}

/* A font has releases of its own, which these leave room for. General MIDI's programs come in families of eight. */
static double release_for(const VoiceValues *voice) {
    static const double FAMILIES_S[] = {1, 6, 0.6, 1, 0.6, 3, 3, 1, 0.8, 0.8, 0.8, 6, 6, 3, 6, 3};
    Instrument instrument = (Instrument)voice->instrument;
    if (instrument != INSTRUMENT_SOUNDFONT || plays_drums(voice)) return DEFAULTS[instrument].release_s;
    return FAMILIES_S[(int)voice->preset / 8];
}

/* With a sustain of 1 the decay is not heard, so for sampled drums it suits the built-in ones that may stand in. */
static double decay_for(const VoiceValues *voice) {
    Instrument instrument = (Instrument)voice->instrument;
    return DEFAULTS[instrument_is_sampled(instrument) && plays_drums(voice) ? INSTRUMENT_SNARE : instrument].decay_s;
}

/* Tune, bass and drums sit in the middle. Steps of the golden ratio spread any number of others evenly. */
static double pan_for(int index, const VoiceValues *voice) {
    bool is_central = index < 2 || (Instrument)voice->instrument == INSTRUMENT_SUB || plays_drums(voice);
    return is_central ? 0 : 1.5 * (fraction_of(0.618034 * index) - 0.5);
}

/* An instrument's own cutoff lies above most of its sound, so it suits only a low-pass. */
static double cutoff_for(FilterMode mode, Instrument instrument) {
    return mode == FILTER_HIGH_PASS ? 300 : mode == FILTER_BAND_PASS ? 1000 : DEFAULTS[instrument].cutoff_hz;
}

static void fill(double *value, double automatic) {
    if (*value == VALUE_AUTO) *value = automatic;
}

void automatic_resolve(VoiceValues *voice, int index) {
    Instrument instrument = (Instrument)voice->instrument;
    fill(&voice->octave, octave_for(index, instrument));
    fill(&voice->pan, pan_for(index, voice));
    fill(&voice->attack_s, DEFAULTS[instrument].attack_s);
    fill(&voice->decay_s, decay_for(voice));
    fill(&voice->sustain, DEFAULTS[instrument].sustain);
    fill(&voice->release_s, release_for(voice));
    fill(&voice->cutoff_hz, cutoff_for((FilterMode)voice->filter, instrument));
}
