/* How loud a sound and three bands of it are, each from 0 to 1 whatever the volume. */
#pragma once

typedef enum { LEVEL_WHOLE, LEVEL_BASS, LEVEL_MID, LEVEL_TREBLE, LEVEL_COUNT } LevelBand;

/* Two poles of a state-variable filter. */
typedef struct {
    double band, low;
} Crossover;

typedef struct {
    double rate_hz;
    double lower, upper; /* the two crossovers' tangents */
    Crossover filters[4][2];
    double energies[LEVEL_COUNT], envelopes[LEVEL_COUNT], peaks[LEVEL_COUNT];
    int samples;
    double shares[LEVEL_COUNT];
} Levels;

Levels levels_start(double rate_hz);
void levels_feed(Levels *levels, double sample);
/* Brings `shares` up to date with the samples since the last call, of which there must be some. */
void levels_finish(Levels *levels);
