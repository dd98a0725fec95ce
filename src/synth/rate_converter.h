/* Turns a stream of stereo frames into blocks at another rate. It adds no delay to the stream's own time. */
#pragma once

#include "synth/block.h"
#include "synth/resampler.h"

enum { CONVERTER_STEP_MAX = 48, CONVERTER_FRAMES = BLOCK_FRAMES * CONVERTER_STEP_MAX + 4 * SAMPLE_MARGIN };

typedef struct {
    Resampler resampler;
    float left[CONVERTER_FRAMES], right[CONVERTER_FRAMES];
    int count;
    double position;
} RateConverter;

void rate_converter_init(RateConverter *converter);
/* `step` is how many of the stream's frames go to one of a block's, up to CONVERTER_STEP_MAX. Add frames only while
 * this returns false. */
bool rate_converter_has_block(const RateConverter *converter, double step);
void rate_converter_add(RateConverter *converter, float left, float right);
void rate_converter_take(RateConverter *converter, double step, StereoBlock *block);
