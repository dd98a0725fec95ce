/* Finds the tempo and the beat of music as it plays, and keeps counting while the music gives no beat. */
#pragma once

#include "hearing/rhythm.h"

#include <stdbool.h>

/* Starts zeroed. */
typedef struct {
    double bpm;   /* It is 0 until a beat has been found. */
    double phase; /* from 0 to 1 through the beat */

    Rhythm rhythm;
    int ticks, age_looks;
    double rival_bpm;
    int rival_looks, astray_looks; /* For so many looks, another tempo or another phase has fitted better. */
    double recent_drums, usual_drums;
    bool has_given_tempo, has_given_phase; /* A performer's correction holds until the track changes. */
} BeatTracker;

/* Takes how strongly anything, and how surely a kick or a snare, began in this tick. */
void beat_tracker_tick(BeatTracker *tracker, double onset, double drums);
/* Multiplies the tempo, where the tracker has chosen the wrong level. */
void beat_tracker_scale(BeatTracker *tracker, double factor);
/* Says that a beat falls now. `bpm` is 0 if the tempo is to stay. */
void beat_tracker_tap(BeatTracker *tracker, double bpm);
