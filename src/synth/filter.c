#include "synth/filter.h"

#include "base/maths.h"
#include "synth/denormal.h"

void filter_tune(FilterBank *bank, int lane, const FilterKnobs *knobs, double speed) {
    FilterControl *control = &bank->controls[lane];
    bool is_first = !control->warped.started;
    if (is_first || knobs->cutoff_cycles_per_frame != control->knobs.cutoff_cycles_per_frame)
        control->warped_goal = tan(PI * clamp(knobs->cutoff_cycles_per_frame, 1e-4, 0.45));
    /* Resonance runs from a Butterworth response, with no peak, to a Q of 10. */
    if (is_first || knobs->resonance != control->knobs.resonance)
        control->damping_goal = sqrt(2) * exp(-2.65 * knobs->resonance);
    control->knobs.cutoff_cycles_per_frame = knobs->cutoff_cycles_per_frame;
    control->knobs.resonance = knobs->resonance;
    if (smooth_is_at(&control->warped, control->warped_goal) && smooth_is_at(&control->damping, control->damping_goal))
        return;

    smooth_next(&control->warped, control->warped_goal, speed);
    smooth_next(&control->damping, control->damping_goal, speed);
    double warped = control->warped.value, gain = 1 / (1 + warped * (warped + control->damping.value));
    /* These gains update each of the two states in one step. */
    const double gains[3] = {2 * gain - 1, 2 * gain * warped, 2 * gain * warped * warped};
    for (int i = 0; i < 3; i++) {
        bank->next_gains[i][lane] = (float)gains[i];
        if (is_first) bank->gains[i][lane] = (float)gains[i];
    }
}

void filter_reset(FilterBank *bank, int lane) {
    bank->controls[lane] = (FilterControl){0};
    bank->band[lane] = bank->low[lane] = 0;
    for (int i = 0; i < 3; i++) bank->gains[i][lane] = bank->next_gains[i][lane] = 0;
}

VECTORISED static void run(FilterBank *restrict bank, float *restrict channels) {
    _Alignas(64) float lanes[BLOCK_FRAMES][FILTER_LANES], gains[3][FILTER_LANES], slopes[3][FILTER_LANES],
        bands[FILTER_LANES], lows[FILTER_LANES];
    for (int i = 0; i < 3; i++) {
        for (int lane = 0; lane < FILTER_LANES; lane++) {
            gains[i][lane] = bank->gains[i][lane];
            slopes[i][lane] = (bank->next_gains[i][lane] - gains[i][lane]) / BLOCK_FRAMES;
        }
    }
    memcpy(bands, bank->band, sizeof bands);
    memcpy(lows, bank->low, sizeof lows);
    lanes_from_channels(channels, &lanes[0][0], FILTER_LANES);
    for (int frame = 0; frame < BLOCK_FRAMES; frame++) {
#pragma GCC unroll 4 /* wholly unrolled, it would be scalar code by the time that the vectoriser saw it */
        for (int lane = 0; lane < FILTER_LANES; lane++) {
            float first = gains[0][lane] += slopes[0][lane], second = gains[1][lane] += slopes[1][lane];
            float third = gains[2][lane] += slopes[2][lane], input = (lanes[frame][lane] + DENORMAL_GUARD) - lows[lane];
            float twice_rise = third * input + second * bands[lane];
            lanes[frame][lane] = lows[lane] + 0.5F * twice_rise;
            bands[lane] = second * input + (first * bands[lane] + DENORMAL_GUARD);
            lows[lane] += twice_rise;
        }
    }
    channels_from_lanes(&lanes[0][0], channels, FILTER_LANES);
    memcpy(bank->band, bands, sizeof bands);
    memcpy(bank->low, lows, sizeof lows);
}

void filter_process(FilterBank *bank, float channels[FILTER_LANES][BLOCK_FRAMES]) {
    run(bank, &channels[0][0]);
    memcpy(bank->gains, bank->next_gains, sizeof bank->gains);
}
