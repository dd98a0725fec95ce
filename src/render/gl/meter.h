/* Measures a frame pass by pass, for `bench`: GPU time by timer query, and how often the scene's distance is evaluated.
 * It waits for every pass, so it is never used live. Each call does only its plain work when `meter` is NULL. */
#pragma once

#include "render/gl/target.h"

enum { METER_PASSES_MAX = 16 };

typedef struct {
    const char *name;
    double seconds, evaluations;
} Reading;

/* Starts zeroed. The readings add up over frames. */
typedef struct {
    bool counting; /* Counting slows the passes, so they are not timed meanwhile. */
    Reading readings[METER_PASSES_MAX];
    int count;
    GLuint query;
} Meter;

void meter_begin(Meter *meter);
void meter_end(Meter *meter, const char *pass);
/* Draws one of the scene's own passes into `target`, which is bound. */
void meter_draw(Meter *meter, const char *pass, const Target *target);
