/* Kick, snare and hat, each a function of the frames since it was struck. */
#pragma once

#include "param/choices.h"
#include "synth/block.h"

#include <stdint.h>

typedef struct {
    Instrument kind;
    float timbre;
    uint32_t seed;
} Drum;

void drum_render(Drum drum, int64_t age_frames, double rate_hz, float *out, int frames);
