/* One voice's channel on the mixer, after its filter: level, pan and sends. */
#pragma once

#include "param/values.h"
#include "synth/block.h"
#include "synth/smooth.h"

typedef enum { BUS_LEFT, BUS_RIGHT, BUS_REVERB, BUS_ECHO, BUS_COUNT } Bus;

/* Starts zeroed. */
typedef struct {
    Smooth levels[BUS_COUNT];
    double pan, left_share, right_share;
} Strip;

/* `speed` is as for smooth_next. */
void strip_process(Strip *strip, const VoiceValues *voice, double speed, const float samples[BLOCK_FRAMES],
                   float buses[BUS_COUNT][BLOCK_FRAMES]);
