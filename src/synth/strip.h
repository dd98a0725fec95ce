/* One voice's channel on the mixer: filter, level, pan and sends. */
#pragma once

#include "param/values.h"
#include "synth/filter.h"

typedef struct {
    StereoBlock dry, reverb, echo;
} Buses;

/* Starts zeroed. */
typedef struct {
    Filter filter;
    Smooth left, right, reverb, echo;
} Strip;

/* Filters `samples` in place and adds them to the buses. `envelope` sweeps the cutoff. */
void strip_process(Strip *strip, const VoiceValues *voice, double envelope, double rate_hz, float samples[BLOCK_FRAMES],
                   Buses *buses);
