#include "synth/rate_converter.h"

#include <string.h>

static const float LOUDEST = 100;

void rate_converter_init(RateConverter *converter) {
    memset(converter, 0, sizeof *converter);
    resampler_build(&converter->resampler);
    converter->position = converter->count = SAMPLE_MARGIN;
}

bool rate_converter_has_block(const RateConverter *converter, double step) {
    double reach = fmin(SINC_FRAMES * fmax(step, 1) / 2 + 1, SAMPLE_MARGIN);
    return converter->count >= converter->position + BLOCK_FRAMES * step + reach;
}

static float tamed(float sample) {
    return isfinite(sample) ? fmaxf(fminf(sample, LOUDEST), -LOUDEST) : 0;
}

void rate_converter_add(RateConverter *converter, float left, float right) {
    converter->left[converter->count] = tamed(left);
    converter->right[converter->count++] = tamed(right);
}

void rate_converter_take(RateConverter *converter, double step, StereoBlock *block) {
    Sample held = {.mid = converter->left, .side = converter->right, .frames = converter->count};
    resampler_read(&converter->resampler, &held, (ReadHead){converter->position, step}, block->left, block->right,
                   BLOCK_FRAMES);
    converter->position += BLOCK_FRAMES * step;
    int used = (int)converter->position - SAMPLE_MARGIN;
    converter->position -= used;
    converter->count -= used;
    memmove(converter->left, converter->left + used, (size_t)converter->count * sizeof(float));
    memmove(converter->right, converter->right + used, (size_t)converter->count * sizeof(float));
}
