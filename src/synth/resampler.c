#include "synth/resampler.h"

#include "platform/vectorised.h"

#include <string.h>

/* The cost grows with the sinc's width, so past four octaves up it stops widening. */
enum { STRETCH_MAX = 16, LANES = 8, TAPS_MAX = SINC_FRAMES * STRETCH_MAX + LANES };

_Static_assert((int)TAPS_MAX / 2 + LANES <= (int)SAMPLE_MARGIN, "the widest sinc stays within a sample's margins");

void resampler_build(Resampler *resampler) {
    *resampler = (Resampler){{1}};
    double area = 1;
    for (int i = 1; i < RESAMPLER_POINTS; i++) {
        resampler->points[i] = (float)sinc_at((double)i / RESAMPLER_PHASES);
        area += 2 * (double)resampler->points[i];
    }
    for (int i = 0; i < RESAMPLER_POINTS; i++) resampler->points[i] *= (float)(RESAMPLER_PHASES / area);
}

/* The first tap is `first` points from the sinc's middle, and each is `spacing` on from the last. */
INLINED void weigh(const Resampler *resampler, float first, float spacing, float *restrict weights, int taps) {
    for (int i = 0; i < taps; i++) {
        float place = fabsf(first + (float)i * spacing);
        int point = (int)place;
        float low = resampler->points[point], high = resampler->points[point + 1];
        weights[i] = low + (high - low) * (place - (float)point);
    }
}

INLINED float weighed_sum(const float *restrict frames, const float *restrict weights, int taps) {
    float sums[LANES] = {0}, sum = 0;
    for (int i = 0; i < taps; i += LANES)
        for (int lane = 0; lane < LANES; lane++) sums[lane] += frames[i + lane] * weights[i + lane];
    for (int lane = 0; lane < LANES; lane++) sum += sums[lane];
    return sum;
}

VECTORISED static void interpolate(const Resampler *resampler, const Sample *sample, ReadHead head, float *mid,
                                   float *side, int frames) {
    double stretch = clamp(head.step, 1, STRETCH_MAX), spacing = RESAMPLER_PHASES / stretch;
    int reach = (int)ceil(SINC_FRAMES * stretch / 2), taps = (2 * reach + LANES - 1) / LANES * LANES;
    float weights[TAPS_MAX] = {0};
    for (int i = 0; i < frames; i++) {
        double position = head.position + i * head.step;
        int64_t first = (int64_t)position - reach + 1;
        weigh(resampler, (float)(((double)first - position) * spacing), (float)spacing, weights, taps);
        mid[i] = weighed_sum(sample->mid + first, weights, taps) / (float)stretch;
        if (sample->side) side[i] = weighed_sum(sample->side + first, weights, taps) / (float)stretch;
    }
}

void resampler_read(const Resampler *resampler, const Sample *sample, ReadHead head, float *mid, float *side,
                    int frames) {
    int count = (int)clamp(ceil(((double)sample->frames - head.position) / head.step), 0, frames);
    size_t bytes = (size_t)count * sizeof *mid, bytes_after = (size_t)(frames - count) * sizeof *mid;
    memset(mid + count, 0, bytes_after);
    if (sample->side) memset(side + count, 0, bytes_after);
    if (count == 0) return;
    if (head.step != 1 || head.position != floor(head.position)) {
        interpolate(resampler, sample, head, mid, side, count);
        return;
    }
    memcpy(mid, sample->mid + (int64_t)head.position, bytes);
    if (sample->side) memcpy(side, sample->side + (int64_t)head.position, bytes);
}
