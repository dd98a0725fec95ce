/* Turns a voice down at each note of another. It follows the notes and not their sound, so a kick at no gain still
 * ducks, and a stem is ducked just as it is in the mix. */
#pragma once

#include "param/values.h"
#include "synth/block.h"

typedef struct {
    int due_frame; /* of a note in this block */
    float due_velocity, velocity;
    double unrecovered; /* 1 at a note, and 0 after the release */
    float middle, dip;  /* These two follow the wanted dip in turn. */
} Ducker;

/* Starts zeroed. */
typedef struct {
    uint64_t due, busy; /* These have a bit for each voice. */
    uint64_t sources;   /* It has a bit for each voice that ducks another. */
    bool knows_sources; /* Clear it when a knob has moved. */
    Ducker duckers[VOICE_MAX];
} Ducking;

/* Tells the voices that duck for `source` of its note, at `frame` of this block. */
void ducking_trigger(Ducking *ducking, const MusicValues *music, int source, int frame, double velocity);
/* Call it in each block for every voice that is busy. `mid` and `side` are NULL if they are not sounding. */
void ducking_process(Ducking *ducking, int voice, const VoiceValues *values, double rate_hz, float *mid, float *side);
