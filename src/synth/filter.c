#include "synth/filter.h"

#include "base/maths.h"
#include "synth/denormal.h"

void filter_tune(FilterBank *bank, int lane, FilterKnobs knobs, double speed) {
    FilterControl *control = &bank->controls[lane];
    bool is_first = !control->warped.started;
    if (is_first || knobs.cutoff_cycles_per_frame != control->knobs.cutoff_cycles_per_frame)
        control->warped_goal = tan(PI * clamp(knobs.cutoff_cycles_per_frame, 1e-4, 0.45));
    /* From Butterworth, with no peak, to a Q of 10. */
    if (is_first || knobs.resonance != control->knobs.resonance)
        control->damping_goal = sqrt(2) * exp(-2.65 * knobs.resonance);
    control->knobs = knobs;
    if (smooth_is_at(&control->warped, control->warped_goal) && smooth_is_at(&control->damping, control->damping_goal))
        return;

    smooth_next(&control->warped, control->warped_goal, speed);
    smooth_next(&control->damping, control->damping_goal, speed);
    double warped = control->warped.value, gain = 1 / (1 + warped * (warped + control->damping.value));
    for (int i = 0; i < 3; i++) {
        bank->next_gains[i][lane] = (float)gain;
        if (is_first) bank->gains[i][lane] = (float)gain;
        gain *= warped;
    }
}

void filter_reset(FilterBank *bank, int lane) {
    bank->controls[lane] = (FilterControl){0};
    bank->band[lane] = bank->low[lane] = 0;
    for (int i = 0; i < 3; i++) bank->gains[i][lane] = bank->next_gains[i][lane] = 0;
}

VECTORISED static void run(FilterBank *restrict bank, float *restrict channels) {
    _Alignas(32) float lanes[BLOCK_FRAMES][LANES], slopes[3][LANES];
    for (int i = 0; i < 3; i++)
        for (int lane = 0; lane < LANES; lane++)
            slopes[i][lane] = (bank->next_gains[i][lane] - bank->gains[i][lane]) / BLOCK_FRAMES;
    lanes_from_channels(channels, &lanes[0][0]);
    for (int frame = 0; frame < BLOCK_FRAMES; frame++) {
#pragma GCC unroll 4 /* wholly unrolled, it would be scalar code by the time that the vectoriser saw it */
        for (int lane = 0; lane < LANES; lane++) {
            float first = bank->gains[0][lane] + slopes[0][lane] * (float)frame;
            float second = bank->gains[1][lane] + slopes[1][lane] * (float)frame;
            float third = bank->gains[2][lane] + slopes[2][lane] * (float)frame;
            float band = bank->band[lane], low = bank->low[lane], input = (lanes[frame][lane] + DENORMAL_GUARD) - low;
            float rise = second * band + third * input;
            bank->band[lane] = ((first + first - 1) * band + DENORMAL_GUARD) + (second + second) * input;
            bank->low[lane] = (low + rise) + rise;
            lanes[frame][lane] = low + rise;
        }
    }
    channels_from_lanes(&lanes[0][0], channels);
}

void filter_process(FilterBank *bank, float channels[LANES][BLOCK_FRAMES]) {
    run(bank, &channels[0][0]);
    memcpy(bank->gains, bank->next_gains, sizeof bank->gains);
}
