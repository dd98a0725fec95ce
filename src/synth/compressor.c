#include "synth/compressor.h"

#include "base/maths.h"

static const double KNEE_DB = 6;

static double peak_of(const StereoBlock *block) {
    float peak = 1e-9F;
    for (int i = 0; i < BLOCK_FRAMES; i++) {
        float left = fabsf(block->left[i]), right = fabsf(block->right[i]), larger = left > right ? left : right;
        peak = larger > peak ? larger : peak;
    }
    return peak;
}

/* This is the excess where it is positive and 0 where it is not, with a parabola between them. */
static double through_knee(double excess_db) {
    double into_knee = clamp(excess_db + KNEE_DB / 2, 0, KNEE_DB);
    return into_knee * into_knee / (2 * KNEE_DB) + fmax(excess_db - KNEE_DB / 2, 0);
}

static void detect(Compressor *compressor, const CompressorValues *values, double peak, double block_s) {
    double over_db = through_knee(20 * log10(peak) - compressor->threshold_db.value);
    double released_db = lerp(compressor->held_db, over_db, follow_fraction(block_s, values->release_s));
    compressor->held_db = fmax(fmax(over_db, released_db), 1e-9);
    compressor->over_db = lerp(compressor->over_db, compressor->held_db, follow_fraction(block_s, values->attack_s));
}

/* A quadratic B-spline through the blocks' gains has no corners, which a fast attack would make heard. */
INLINED void apply(float last[2], float gain, StereoBlock *restrict block) {
    if (last[1] == 0) last[0] = last[1] = gain;
    float start = (last[0] + last[1]) / 2, slope = last[1] - last[0], bend = (gain - last[1] - slope) / 2;
    for (int i = 0; i < BLOCK_FRAMES; i++) {
        float x = (float)i / BLOCK_FRAMES, now = start + x * (slope + x * bend);
        block->left[i] *= now;
        block->right[i] *= now;
    }
    last[0] = last[1];
    last[1] = gain;
}

VECTORISED void compressor_process(Compressor *compressor, const CompressorValues *values, const CompressorLink *link,
                                   double rate_hz, double scale, StereoBlock *block) {
    double slope = 1 - 1 / values->ratio;
    if (slope == 0 && values->makeup_db == 0 && compressor->slope.value == 0 && compressor->makeup_db.value == 0) {
        *compressor = (Compressor){.slope = smooth_at(0), .makeup_db = smooth_at(0), .gains = {1, 1}};
        return;
    }
    /* A knob that jumps by many decibels needs longer than others to arrive without a click. */
    double speed = smooth_speed(rate_hz) / 2;
    smooth_next(&compressor->threshold_db, values->threshold_db, speed);
    smooth_next(&compressor->slope, slope, speed);
    smooth_next(&compressor->makeup_db, values->makeup_db, speed);
    detect(compressor, values, peak_of(block) * scale, BLOCK_FRAMES / rate_hz);
    float gain = (float)pow(10, (compressor->makeup_db.value - compressor->slope.value * compressor->over_db) / 20);
    if (link->exchange) gain = link->exchange(gain, link->context);
    apply(compressor->gains, gain, block);
}
