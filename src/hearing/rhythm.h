/* The last seconds of a sound's onsets, and what repeats in them. Periods and ages count in ticks. */
#pragma once

enum { TICKS_PER_S = 100, RHYTHM_TICKS_KEPT = 1024, RHYTHM_LAG_MAX = 720 };

/* How strongly something began at each tick, and its autocorrelation, in which the past fades. */
typedef struct {
    float past[RHYTHM_TICKS_KEPT]; /* the newest first */
    float correlation[RHYTHM_LAG_MAX + 1];
    double mean, last[2];
} OnsetCurve;

/* Starts zeroed. */
typedef struct {
    OnsetCurve all, drums;
} Rhythm;

typedef struct {
    double period, age; /* The age is that of the latest beat. */
    double strength;
} BeatGrid;

void rhythm_add(Rhythm *rhythm, double onset, double drums);

/* Returns how well the sound repeats with this beat, its halves and its bars. It is at most 1. */
double rhythm_salience(const Rhythm *rhythm, double period);
/* Returns how well the drums alone repeat after this time. */
double rhythm_drums_repeat(const Rhythm *rhythm, double lag);
/* Returns how well the last moments repeat what came one, two or four beats before. */
double rhythm_steadiness(const Rhythm *rhythm, double period);
/* Finds the grid that lies best on the onsets, with a period near that of `near`, and an age within `reach` of a beat
 * from its age. */
BeatGrid rhythm_fit(const Rhythm *rhythm, BeatGrid near, double reach);
