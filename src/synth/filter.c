#include "synth/filter.h"

#include "base/maths.h"

static void set_goals(FilterControl *control, const FilterKnobs *knobs) {
    bool is_first = !control->warped.started;
    if (is_first || knobs->cutoff_cycles_per_frame != control->knobs.cutoff_cycles_per_frame)
        control->warped_goal = tan(PI * clamp(knobs->cutoff_cycles_per_frame, 1e-4, 0.45));
    /* Resonance runs from a Butterworth response, with no peak, to a Q of 10. */
    if (is_first || knobs->resonance != control->knobs.resonance)
        control->damping_goal = sqrt(2) * exp(-2.65 * knobs->resonance);
    control->knobs = *knobs;
}

static void work_out_gains(FilterControl *control) {
    double warped = control->warped.value, damping = control->damping.value, high = control->high.value;
    double gain = 1 / (1 + warped * (warped + damping));
    float *gains = control->next_gains;
    gains[GAIN_BAND] = (float)(2 * gain - 1);
    gains[GAIN_CROSS] = (float)(2 * gain * warped);
    gains[GAIN_LOW] = (float)(2 * gain * warped * warped);
    /* The high-pass is the input less the other two, and the band-pass is the mean of its state before and after. */
    gains[SHARE_OF_INPUT] = (float)high;
    gains[SHARE_OF_BAND] = (float)((control->band.value - high) * damping / 2);
    gains[SHARE_OF_LOW] = (float)(control->low.value - high);
}

/* Returns whether it was there already. */
static bool approach(Smooth *smooth, double goal, double speed) {
    if (smooth_is_at(smooth, goal)) return true;
    smooth_next(smooth, goal, speed);
    return false;
}

bool filter_tune(FilterBank *bank, int lane, const FilterKnobs *knobs, double speed) {
    FilterControl *control = &bank->controls[lane];
    bool is_first = !control->warped.started;
    set_goals(control, knobs);
    int steady_shares = approach(&control->low, knobs->low, speed) + approach(&control->band, knobs->band, speed) +
                        approach(&control->high, knobs->high, speed);
    int steady_tunings = approach(&control->warped, control->warped_goal, speed) +
                         approach(&control->damping, control->damping_goal, speed);
    uint64_t bit = UINT64_C(1) << lane;
    bool is_low_pass = (is_first || steady_shares == 3) && knobs->low == 1 && knobs->band == 0 && knobs->high == 0;
    bank->not_low_pass = is_low_pass ? bank->not_low_pass & ~bit : bank->not_low_pass | bit;
    if (steady_shares == 3 && steady_tunings == 2) return true;

    work_out_gains(control);
    for (int i = 0; i < FILTER_GAINS; i++) {
        if (is_first) bank->lanes.gains[i][lane] = control->next_gains[i];
        bank->lanes.slopes[i][lane] = (control->next_gains[i] - bank->lanes.gains[i][lane]) / BLOCK_FRAMES;
    }
    if (!is_first) bank->moving |= bit;
    return false;
}

void filter_reset(FilterBank *bank, int lane) {
    bank->controls[lane] = (FilterControl){0};
    bank->not_low_pass &= ~(UINT64_C(1) << lane);
    bank->lanes.band[lane] = bank->lanes.low[lane] = 0;
    for (int i = 0; i < FILTER_GAINS; i++) bank->lanes.gains[i][lane] = bank->lanes.slopes[i][lane] = 0;
}

void filter_process(FilterBank *bank, float blocks[][BLOCK_FRAMES], int count) {
    FilterWork work = bank->not_low_pass ? FILTERS_ANY
                      : bank->moving     ? FILTERS_MOVING_LOW_PASS
                                         : FILTERS_STEADY_LOW_PASS;
    kernels()->filter(&bank->lanes, work, (float *)blocks, count);
    for (; bank->moving; bank->moving &= bank->moving - 1) {
        int lane = __builtin_ctzll(bank->moving);
        for (int i = 0; i < FILTER_GAINS; i++) {
            bank->lanes.gains[i][lane] = bank->controls[lane].next_gains[i];
            bank->lanes.slopes[i][lane] = 0;
        }
    }
}
