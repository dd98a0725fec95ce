/* A stereo chorus: each side gets a copy of the sound whose delay swings slowly, against the other's. */
#pragma once

#include "synth/smooth.h"

enum { CHORUS_FRAMES = 4096 };

/* Starts zeroed. */
typedef struct {
    Smooth amount;
    double turns;    /* of the swing */
    int idle_frames; /* since the amount reached 0 */
    unsigned written;
    float line[CHORUS_FRAMES];
} Chorus;

/* Call it on a zeroed chorus if the sound is already playing, so that the chorus fades in. */
void chorus_fade_in(Chorus *chorus);
/* At an `amount` of 1 the copies are as loud as the sound itself. `speed` is as for smooth_next. It returns false once
 * it has faded out, and must be zeroed before it is used again. */
bool chorus_process(Chorus *chorus, double amount, double rate_hz, double speed, float *mid, float *side);
