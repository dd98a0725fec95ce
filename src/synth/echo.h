/* An echo that bounces from side to side and darkens as it goes. */
#pragma once

#include "synth/delay.h"
#include "synth/smooth.h"

typedef struct {
    double rate_hz;
    Delay sides[2];
    float darkened[2];
    size_t frames, next_frames; /* a new time fades in over the old, so it neither clicks nor bends the pitch */
    float faded;
    Smooth feedback;
    bool has_heard; /* Until it has had any input, it has no work to do. */
} Echo;

void echo_init(Echo *echo, double rate_hz);
void echo_free(Echo *echo);
void echo_clear(Echo *echo);

/* Adds the echoes of `in` to `out`. */
void echo_process(Echo *echo, double time_s, double feedback, const float in[BLOCK_FRAMES], StereoBlock *out);
