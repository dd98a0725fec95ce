/* Carries the audio input to the engine, for /audio/thru. A file is on the engine's own clock. A device has another, so
 * its speed is trimmed to keep the queue short. Only create and destroy allocate. */
#pragma once

#include "synth/block.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct Thru Thru;

typedef struct {
    int64_t frame; /* the engine's, at which it begins */
    StereoBlock sound;
} TimedBlock;

Thru *thru_create(double rate_hz);
void thru_destroy(Thru *thru);

/* A file's block goes before the device's. It returns false if there is no room yet. [one thread] */
bool thru_offer_block(Thru *thru, const TimedBlock *block);
/* [input's audio thread] */
void thru_offer_frames(Thru *thru, const float *in, int frames, int channels, double rate_hz);
/* Returns false if there is no sound for the block at this frame. [audio thread] */
bool thru_take(Thru *thru, int64_t frame, StereoBlock *block);
