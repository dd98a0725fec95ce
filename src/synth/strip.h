/* The end of one voice's channel on the mixer: level, pan and sends. */
#pragma once

#include "param/values.h"
#include "synth/kernels/kernels.h"

/* Starts zeroed. */
typedef struct {
    double pan, left_share, right_share;
    Smooth levels[BUS_COUNT];
} Strip;

/* The buses of one block. It is quicker to add the sends whose levels are steady all at once, so they are listed, and
 * the list can serve until something changes. */
typedef struct {
    _Alignas(64) float blocks[BUS_COUNT][BLOCK_FRAMES];
    Send steady[2 * VOICE_MAX];
    int steady_count;
} Buses;

/* Lists the voice's sends and returns true if they are steady, or else adds them to the buses. The left is `mid` plus
 * `side`, and the right is `mid` less `side`, which is NULL for a mono voice. `speed` is as for smooth_next. */
bool strip_process(Strip *strip, const VoiceValues *voice, double speed, const float *mid, const float *side,
                   Buses *buses);
