/* The synth works in blocks of a fixed size. Knobs are read once a block and ramped across it. */
#pragma once

#include "platform/vectorised.h"

enum { BLOCK_FRAMES = 128 };

typedef struct {
    float left[BLOCK_FRAMES], right[BLOCK_FRAMES];
} StereoBlock;
