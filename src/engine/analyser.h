/* Turns a sound into the signals under /audio: level, three bands and onsets, each from 0 to 1 whatever the volume. */
#pragma once

#include <stdbool.h>

typedef enum {
    ANALYSER_LEVEL,
    ANALYSER_BASS,
    ANALYSER_MID,
    ANALYSER_TREBLE,
    ANALYSER_ONSET,
    ANALYSER_SIGNALS
} AnalyserSignal;
enum { ANALYSER_HOPS_PER_S = 100 };

/* Two poles of a state-variable filter. */
typedef struct {
    double band, low;
} AnalyserFilter;

/* Set `rate_hz`, and leave the rest zero. */
typedef struct {
    double rate_hz;
    double tuned_hz, lower, upper; /* the two crossovers' tangents, at that rate */
    AnalyserFilter filters[4][2];
    double energies[ANALYSER_ONSET], envelopes[ANALYSER_ONSET], peaks[ANALYSER_ONSET];
    int samples;
    double usual_rise, since_onset_s;
    double signals[ANALYSER_SIGNALS];
} Analyser;

/* Returns true when the sample completes a hop, and `signals` are new. */
bool analyser_feed(Analyser *analyser, double sample);
