#include "hearing/levels.h"

#include "base/maths.h"

#include <stdbool.h>

static const double BASS_TOP_HZ = 200, MID_TOP_HZ = 2500, RELEASE_S = 0.12, GAIN_RECOVERY_S = 8;
/* The gain stops here, at -60 dB and at a tenth of the whole, so that an empty band is not made loud. */
static const double QUIETEST = 1e-3, QUIETEST_SHARE = 0.1;

/* Butterworth, by the trapezoidal rule (Zavalishin, The Art of VA Filter Design). */
static double filter(Crossover *state, double tangent, bool passes_high, double sample) {
    double high = (sample - (sqrt(2) + tangent) * state->band - state->low) / (1 + tangent * (sqrt(2) + tangent));
    double band = tangent * high + state->band, low = tangent * band + state->low;
    *state = (Crossover){band + tangent * high, low + tangent * band};
    return passes_high ? high : low;
}

static double filter_twice(Crossover pair[2], double tangent, bool passes_high, double sample) {
    return filter(&pair[1], tangent, passes_high, filter(&pair[0], tangent, passes_high, sample));
}

Levels levels_start(double rate_hz) {
    return (Levels){.rate_hz = rate_hz,
                    .lower = tan(PI * fmin(BASS_TOP_HZ / rate_hz, 0.2)),
                    .upper = tan(PI * fmin(MID_TOP_HZ / rate_hz, 0.45))};
}

void levels_feed(Levels *levels, double sample) {
    double lower = levels->lower, upper = levels->upper;
    const double parts[LEVEL_COUNT] = {
        sample, filter_twice(levels->filters[0], lower, false, sample),
        filter_twice(levels->filters[2], upper, false, filter_twice(levels->filters[1], lower, true, sample)),
        filter_twice(levels->filters[3], upper, true, sample)};
    for (int i = 0; i < LEVEL_COUNT; i++) levels->energies[i] += parts[i] * parts[i];
    levels->samples++;
}

void levels_finish(Levels *levels) {
    double elapsed_s = levels->samples / levels->rate_hz;
    for (int i = 0; i < LEVEL_COUNT; i++) {
        double level = sqrt(levels->energies[i] / levels->samples);
        double least = fmax(QUIETEST, i == LEVEL_WHOLE ? 0 : QUIETEST_SHARE * levels->peaks[LEVEL_WHOLE]);
        levels->energies[i] = 0;
        levels->envelopes[i] = fmax(level, levels->envelopes[i] * exp(-elapsed_s / RELEASE_S));
        levels->peaks[i] = fmax(fmax(level, least), levels->peaks[i] * exp(-elapsed_s / GAIN_RECOVERY_S));
        levels->shares[i] = levels->envelopes[i] / levels->peaks[i];
    }
    levels->samples = 0;
}
