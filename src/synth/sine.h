/* A sine with no call and no branch, so that loops of it vectorise. It is true to 1e-6. */
#pragma once

#include "synth/block.h"

#include <math.h>
#include <stdint.h>

INLINED float turns_of(uint32_t phase) {
    return (float)(int32_t)phase * 0x1p-32F;
}

/* `turns` must be above -64. */
INLINED float sine_of(float turns) {
    float past_trough = turns + 0.25F;
    float angle = 6.28318531F * (fabsf(past_trough - (float)((int)(past_trough + 64.5F) - 64)) - 0.25F);
    float squared = angle * angle, series = 1 / 362880.0F - squared * (1 / 39916800.0F);
    series = squared * (squared * series - 1 / 5040.0F) + 1 / 120.0F;
    return angle + angle * squared * (squared * series - 1 / 6.0F);
}
