/* The kernels for filters. */
#pragma once

#include "synth/denormal.h"
#include "synth/kernels/kernels.h"
#include "synth/kernels/vector.h"

/* Four vectors of filters take turns, so that each has work to do while another waits for its last result. */
enum { TURNS = 4, LANES_AT_ONCE = TURNS * WIDTH };

INLINED Vector gain_at(const FilterLanes *lanes, FilterWork work, int gain, int lane, float frames) {
    Vector start = vector_load(&lanes->gains[gain][lane]);
    return work == FILTERS_STEADY_LOW_PASS ? start : start + vector_load(&lanes->slopes[gain][lane]) * frames;
}

INLINED Vector filter_frame(const FilterLanes *lanes, FilterWork work, int lane, float frames, Vector input,
                            Vector *band, Vector *low) {
    Vector gains[FILTER_GAINS];
    UNROLLED for (int i = 0; i < FILTER_GAINS; i++) gains[i] = gain_at(lanes, work, i, lane, frames);
    Vector above = input - *low, old_band = *band;
    Vector twice_rise = gains[GAIN_LOW] * above + gains[GAIN_CROSS] * old_band;
    Vector low_passed = *low + 0.5F * twice_rise;
    *band = gains[GAIN_CROSS] * above + (gains[GAIN_BAND] * old_band + DENORMAL_GUARD);
    *low += twice_rise;
    if (work != FILTERS_ANY) return low_passed;
    return gains[SHARE_OF_INPUT] * input + gains[SHARE_OF_BAND] * (old_band + *band) + gains[SHARE_OF_LOW] * low_passed;
}

/* A recursive filter cannot easily work on several frames at once, but it can on several channels. So a few frames at
 * a time are turned into a row for each frame, and back. */
INLINED void filter_some(FilterLanes *restrict lanes, FilterWork work, float *restrict blocks, int first, int count) {
    _Alignas(64) float rows[WIDTH][LANES_AT_ONCE];
    if (count < LANES_AT_ONCE) memset(rows, 0, sizeof rows);
    Vector bands[TURNS], lows[TURNS];
    memcpy(bands, lanes->band + first, sizeof bands);
    memcpy(lows, lanes->low + first, sizeof lows);
    for (int frame = 0; frame < BLOCK_FRAMES; frame += WIDTH) {
        float *corner = blocks + first * BLOCK_FRAMES + frame;
        for (int lane = 0; lane < count; lane += WIDTH)
            vector_transpose(corner + lane * BLOCK_FRAMES, BLOCK_FRAMES, &rows[0][lane], LANES_AT_ONCE);
        for (int row = 0; row < WIDTH; row++) {
            UNROLLED for (int turn = 0; turn < TURNS; turn++) {
                float *samples = &rows[row][turn * WIDTH];
                vector_store(samples, filter_frame(lanes, work, first + turn * WIDTH, (float)(frame + row + 1),
                                                   vector_load(samples), &bands[turn], &lows[turn]));
            }
        }
        for (int lane = 0; lane < count; lane += WIDTH)
            vector_transpose(&rows[0][lane], LANES_AT_ONCE, corner + lane * BLOCK_FRAMES, BLOCK_FRAMES);
    }
    memcpy(lanes->band + first, bands, sizeof bands);
    memcpy(lanes->low + first, lows, sizeof lows);
}

static void filter(FilterLanes *lanes, FilterWork work, float *blocks, int count) {
    for (int first = 0; first < count; first += LANES_AT_ONCE) {
        int some = count - first < LANES_AT_ONCE ? count - first : LANES_AT_ONCE;
        if (work == FILTERS_STEADY_LOW_PASS)
            filter_some(lanes, FILTERS_STEADY_LOW_PASS, blocks, first, some);
        else if (work == FILTERS_MOVING_LOW_PASS)
            filter_some(lanes, FILTERS_MOVING_LOW_PASS, blocks, first, some);
        else
            filter_some(lanes, FILTERS_ANY, blocks, first, some);
    }
}

#define LAST_OF_RUN_BEFORE(lane, run) ((lane) / (run) % 2 ? (lane) / (run) * (run)-1 : (lane))
#define JOIN_RUNS(sums, run, weights) ((sums) + SHUFFLE(sums, sums, LAST_OF_RUN_BEFORE, run) * (weights))

/* A prefix sum (Sklansky's) filters the frames of one vector: runs of frames that are already filtered join in pairs.
 */
static void one_pole(const OnePole *pole, float *state, const float *in, Ramp gain, float *out) {
    Vector joins[ONE_POLE_JOINS], kept = vector_load(pole->kept);
    UNROLLED for (int i = 0; i < ONE_POLE_JOINS; i++) joins[i] = vector_load(pole->joins[i]);
    float follow = pole->follow, kept_of_last = pole->kept[WIDTH - 1];
    Vector last = vector_of(*state), gains = LANE_NUMBERS * gain.slope + gain.start;
    UNROLLED for (int frame = 0; frame < BLOCK_FRAMES; frame += WIDTH) {
        Vector sums = vector_load(in + frame) * follow + DENORMAL_GUARD;
        sums = JOIN_RUNS(sums, 1, joins[0]);
        sums = JOIN_RUNS(sums, 2, joins[1]);
#if WIDTH > 4
        sums = JOIN_RUNS(sums, 4, joins[2]);
#endif
#if WIDTH > 8
        sums = JOIN_RUNS(sums, 8, joins[3]);
#endif
        vector_store(out + frame, (sums + last * kept) * gains);
        last = SHUFFLE(sums, sums, ALWAYS, WIDTH - 1) + last * kept_of_last;
        gains += WIDTH * gain.slope;
    }
    *state = last[0];
}

static void add_convolution(const float *taps, int count, const float *in, float *out) {
    enum { SUMS = 8 };
    for (int frame = 0; frame < BLOCK_FRAMES; frame += SUMS * WIDTH) {
        Vector sums[SUMS];
        UNROLLED for (int i = 0; i < SUMS; i++) sums[i] = vector_load(out + frame + i * WIDTH);
        for (int tap = 0; tap < count; tap++) {
            UNROLLED for (int i = 0; i < SUMS; i++) sums[i] += vector_load(in + frame + i * WIDTH - tap) * taps[tap];
        }
        UNROLLED for (int i = 0; i < SUMS; i++) vector_store(out + frame + i * WIDTH, sums[i]);
    }
}
