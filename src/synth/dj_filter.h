/* A DJ's one-knob filter: a low-pass that closes as the knob goes down from the middle, and a high-pass that closes as
 * it goes up. They are in a row, so that the knob can jump from one side to the other without a click. */
#pragma once

#include "synth/filter.h"

typedef struct {
    Smooth travel; /* It is 0 when the stage is open, and 1 when it is closed. */
    bool is_off;
    FilterBank bank;
} DjStage;

/* Starts zeroed. */
typedef struct {
    _Alignas(64) float blocks[16][BLOCK_FRAMES]; /* The first two are used. */
    DjStage stages[2];                           /* The low-pass comes first. */
} DjFilter;

/* `position` is from -1 to 1; at 0 the filter costs nothing. `speed` is as for smooth_next. */
void dj_filter_process(DjFilter *filter, double position, double resonance, double rate_hz, double speed,
                       StereoBlock *block);
