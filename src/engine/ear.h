/* Turns a sound into the signals under /audio: level, three bands and onsets, each from 0 to 1 whatever the volume. */
#pragma once

#include <stdbool.h>

typedef enum { EAR_LEVEL, EAR_BASS, EAR_MID, EAR_TREBLE, EAR_ONSET, EAR_SIGNALS } EarSignal;
enum { EAR_HOPS_PER_S = 100 };

/* Two poles of a state-variable filter. */
typedef struct {
    double band, low;
} EarFilter;

/* Set `rate_hz`, and leave the rest zero. */
typedef struct {
    double rate_hz;
    double tuned_hz, lower, upper; /* the two crossovers' tangents, at that rate */
    EarFilter filters[4][2];
    double energies[EAR_ONSET], envelopes[EAR_ONSET], peaks[EAR_ONSET];
    int samples;
    double usual_rise, since_onset_s;
    double signals[EAR_SIGNALS];
} Ear;

/* True when the sample completes a hop, and `signals` are new. */
bool ear_hear(Ear *ear, double sample);
