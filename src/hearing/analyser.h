/* Turns a sound into the signals under /audio. */
#pragma once

#include "hearing/beat_tracker.h"
#include "hearing/drums.h"
#include "hearing/gate.h"
#include "hearing/levels.h"

/* The first four are in the order of LevelBand, and the drums in that of Drum. */
typedef enum {
    ANALYSER_LEVEL,
    ANALYSER_BASS,
    ANALYSER_MID,
    ANALYSER_TREBLE,
    ANALYSER_KICK,
    ANALYSER_SNARE,
    ANALYSER_HAT,
    ANALYSER_ONSET,
    ANALYSER_BPM,
    ANALYSER_BEAT,
    ANALYSER_SIGNALS
} AnalyserSignal;

typedef struct {
    double signals[ANALYSER_SIGNALS];
    BeatTracker beat_tracker;

    bool has_offset;
    double offset; /* the sound's DC */
    Bands bands;
    Levels levels;
    Drums drums;
    Gate gate;
    double opening; /* It is 1 while the gate is open, and then falls. */
    bool is_mid_tick;
    double tick_onset, tick_drums;
} Analyser;

Analyser *analyser_create(double rate_hz);
void analyser_destroy(Analyser *analyser);
/* Returns true when `signals` are new: a hundred times a second, and at each hit. */
bool analyser_feed(Analyser *analyser, double sample);
