#include "synth/drive.h"

#include "synth/kernels/kernels.h"

#include <string.h>

static const float MOST_GAIN = 20;
/* A sample of this size comes out as it went in, so that driving a voice does not make it much louder. */
static const float UNCHANGED_LEVEL = 0.6F;
/* This offset keeps the squares of a silent input from being denormal. */
static const float BIAS = 1e-9F;

/* The curve at each frame is x * makeup / sqrt(1 + bend * x * x). */
typedef struct {
    _Alignas(64) float bends[BLOCK_FRAMES], makeups[BLOCK_FRAMES];
} Curves;

void oversampler_build(Oversampler *oversampler) {
    for (int phase = 0; phase < DRIVE_PHASES; phase++) {
        float *taps = oversampler->taps[phase], sum = 0;
        for (int i = 0; i < SINC_FRAMES; i++) {
            taps[i] = (float)sinc_at(i - 0.5 * SINC_FRAMES + (phase + 0.5) / DRIVE_PHASES);
            sum += taps[i];
        }
        for (int i = 0; i < SINC_FRAMES; i++) taps[i] /= sum;
    }
}

void drive_fade_in(Drive *drive) {
    /* The amount alone is left unstarted, which makes the first block only fill the histories. */
    drive->wet = smooth_at(0);
}

/* Adds to `out` the convolution of the block, which comes after the history. */
INLINED void convolve(const float *taps, const float history[SINC_FRAMES], const float *block, float *out) {
    _Alignas(64) float joined[SINC_FRAMES + BLOCK_FRAMES];
    memcpy(joined, history, SINC_FRAMES * sizeof *joined);
    memcpy(joined + SINC_FRAMES, block, BLOCK_FRAMES * sizeof *joined);
    kernels()->add_convolution(taps, SINC_FRAMES, joined + SINC_FRAMES, out);
}

INLINED void keep_end(float history[SINC_FRAMES], const float *block) {
    memcpy(history, block + BLOCK_FRAMES - SINC_FRAMES, SINC_FRAMES * sizeof *block);
}

/* The curve's antiderivative is a square root. Its difference quotient simplifies to this, which needs no special case
 * for two equal inputs. */
INLINED void shape(const Curves *curves, const float *restrict before, const float *restrict now, float *restrict out) {
    for (int i = 0; i < BLOCK_FRAMES; i++) {
        float bend = curves->bends[i];
        float roots = sqrtf(1 + bend * before[i] * before[i]) + sqrtf(1 + bend * now[i] * now[i]);
        out[i] = curves->makeups[i] * (before[i] + now[i]) / roots;
    }
}

INLINED void distort(DriveHistory *history, const Oversampler *oversampler, const Curves *curves, Ramp wet,
                     float *restrict samples) {
    _Alignas(64) float phases[DRIVE_PHASES][BLOCK_FRAMES], before[BLOCK_FRAMES], shaped[BLOCK_FRAMES];
    _Alignas(64) float sum[BLOCK_FRAMES] = {0};
    for (int phase = 0; phase < DRIVE_PHASES; phase++) {
        for (int i = 0; i < BLOCK_FRAMES; i++) phases[phase][i] = BIAS;
        convolve(oversampler->taps[phase], history->inputs, samples, phases[phase]);
    }
    keep_end(history->inputs, samples);
    before[0] = history->last_phase;
    memcpy(before + 1, phases[DRIVE_PHASES - 1], sizeof before - sizeof *before);
    history->last_phase = phases[DRIVE_PHASES - 1][BLOCK_FRAMES - 1];
    for (int phase = 0; phase < DRIVE_PHASES; phase++) {
        shape(curves, phase == 0 ? before : phases[phase - 1], phases[phase], shaped);
        convolve(oversampler->taps[DRIVE_PHASES - 1 - phase], history->shaped[phase], shaped, sum);
        keep_end(history->shaped[phase], shaped);
    }
    for (int i = 0; i < BLOCK_FRAMES; i++) samples[i] += (sum[i] / DRIVE_PHASES - samples[i]) * ramp_at(wet, i);
}

/* Turns mid and side into left and right at a scale of 1, and back at a half. */
INLINED void sum_and_difference(float *restrict first, float *restrict second, float scale) {
    for (int i = 0; i < BLOCK_FRAMES; i++) {
        float sum = first[i] + second[i];
        second[i] = (first[i] - second[i]) * scale;
        first[i] = sum * scale;
    }
}

VECTORISED bool drive_process(Drive *drive, const Oversampler *oversampler, double amount, double speed, float *mid,
                              float *side) {
    bool is_filling = drive->wet.started && !drive->amount.started;
    Ramp amounts = smooth_next(&drive->amount, is_filling ? 0 : amount, speed / 2);
    Ramp wet = smooth_next(&drive->wet, !is_filling && amount > 0, speed / 2);
    Curves curves;
    for (int i = 0; i < BLOCK_FRAMES; i++) {
        float gain = MOST_GAIN * ramp_at(amounts, i) * ramp_at(amounts, i) + 1e-3F;
        curves.bends[i] = gain * gain;
        curves.makeups[i] = sqrtf(1 + curves.bends[i] * UNCHANGED_LEVEL * UNCHANGED_LEVEL);
    }
    if (side && !drive->is_stereo) drive->histories[1] = drive->histories[0];
    drive->is_stereo = side != NULL;
    if (side) sum_and_difference(mid, side, 1);
    for (int i = 0; i < (side ? 2 : 1); i++) distort(&drive->histories[i], oversampler, &curves, wet, i ? side : mid);
    if (side) sum_and_difference(mid, side, 0.5F);
    return amount > 0 || !smooth_is_at(&drive->wet, 0);
}
