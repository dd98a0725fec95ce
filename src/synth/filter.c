#include "synth/filter.h"

#include "base/maths.h"
#include "synth/denormal.h"

/* From Butterworth, with no peak, to a Q of 10. */
static double damping_for(double resonance) {
    return sqrt(2) * exp(-2.65 * resonance);
}

void filter_process(Filter *filter, FilterKnobs knobs, float samples[BLOCK_FRAMES]) {
    double warped = tan(PI * clamp(knobs.cutoff_cycles_per_frame, 1e-4, 0.45));
    Ramp cutoff = smooth_next(&filter->warped_cutoff, warped, knobs.smooth_speed);
    Ramp damping = smooth_next(&filter->damping, damping_for(knobs.resonance), knobs.smooth_speed);
    float band_state = filter->band, low_state = filter->low;
    for (int i = 0; i < BLOCK_FRAMES; i++) {
        float g = ramp_at(cutoff, i), feedback = 1 / (1 + g * (g + ramp_at(damping, i)));
        float band = (band_state + g * (samples[i] - low_state)) * feedback;
        float low = low_state + g * band;
        band_state = 2 * band - band_state + DENORMAL_GUARD;
        low_state = 2 * low - low_state;
        samples[i] = low;
    }
    filter->band = band_state;
    filter->low = low_state;
}
