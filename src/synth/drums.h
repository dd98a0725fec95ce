/* The drums. Each is a function of the frames since it was struck, and some then go through a filter. */
#pragma once

#include "param/choices.h"
#include "synth/block.h"

#include <stdint.h>

typedef struct {
    Instrument kind;
    float timbre;
    float tuning; /* It multiplies the drum's own frequencies. */
    uint32_t seed;
    float band, low; /* These are the filter's states, which start at zero. */
} Drum;

void drum_render(Drum *drum, int64_t age_frames, double rate_hz, float *out, int frames);
