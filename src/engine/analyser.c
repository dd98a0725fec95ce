#include "engine/analyser.h"

#include "base/maths.h"

static const double BASS_TOP_HZ = 200, MID_TOP_HZ = 2500, HOP_S = 1.0 / ANALYSER_HOPS_PER_S;
static const double RELEASE_S = 0.12, GAIN_RECOVERY_S = 8, ONSET_DECAY_S = 0.08, ONSET_GAP_S = 0.08;
/* The gain stops here, at -60 dB and at a tenth of the whole, so that neither hiss nor an empty band is made loud. */
static const double QUIETEST = 1e-3, QUIETEST_SHARE = 0.1;
static const double LEAST_RISE = 0.2;

/* Butterworth, by the trapezoidal rule (Zavalishin, The Art of VA Filter Design). */
static double filter(AnalyserFilter *state, double tangent, bool passes_high, double sample) {
    double high = (sample - (sqrt(2) + tangent) * state->band - state->low) / (1 + tangent * (sqrt(2) + tangent));
    double band = tangent * high + state->band, low = tangent * band + state->low;
    *state = (AnalyserFilter){band + tangent * high, low + tangent * band};
    return passes_high ? high : low;
}

static double filter_twice(AnalyserFilter pair[2], double tangent, bool passes_high, double sample) {
    return filter(&pair[1], tangent, passes_high, filter(&pair[0], tangent, passes_high, sample));
}

/* An onset is a rise of the bands above their own falling envelopes, well beyond what they have been doing. */
static void finish_hop(Analyser *analyser) {
    double rise = 0;
    for (int i = 0; i < ANALYSER_ONSET; i++) {
        double level = sqrt(analyser->energies[i] / analyser->samples), before = analyser->envelopes[i];
        double least = fmax(QUIETEST, i == ANALYSER_LEVEL ? 0 : QUIETEST_SHARE * analyser->peaks[ANALYSER_LEVEL]);
        analyser->energies[i] = 0;
        analyser->envelopes[i] = fmax(level, before * exp(-HOP_S / RELEASE_S));
        analyser->peaks[i] = fmax(fmax(level, least), analyser->peaks[i] * exp(-HOP_S / GAIN_RECOVERY_S));
        analyser->signals[i] = analyser->envelopes[i] / analyser->peaks[i];
        if (i != ANALYSER_LEVEL) rise += fmax(level - 1.15 * before, 0) / analyser->peaks[i];
    }
    analyser->since_onset_s += HOP_S;
    bool is_onset = rise > LEAST_RISE + 2 * analyser->usual_rise &&
                    (analyser->since_onset_s > ONSET_GAP_S || analyser->signals[ANALYSER_ONSET] == 0);
    analyser->usual_rise = lerp(analyser->usual_rise, rise, follow_fraction(HOP_S, 0.5));
    if (is_onset) analyser->since_onset_s = 0;
    analyser->signals[ANALYSER_ONSET] = is_onset ? 1 : analyser->signals[ANALYSER_ONSET] * exp(-HOP_S / ONSET_DECAY_S);
    analyser->samples = 0;
}

static void tune(Analyser *analyser) {
    analyser->tuned_hz = analyser->rate_hz;
    analyser->lower = tan(PI * fmin(BASS_TOP_HZ / analyser->rate_hz, 0.2));
    analyser->upper = tan(PI * fmin(MID_TOP_HZ / analyser->rate_hz, 0.45));
}

bool analyser_feed(Analyser *analyser, double sample) {
    if (analyser->tuned_hz != analyser->rate_hz) tune(analyser);
    /* The tiny offset keeps the filters out of denormal numbers in silence. */
    sample = (isfinite(sample) ? clamp(sample, -100, 100) : 0) + (analyser->samples % 2 ? 1e-12 : -2e-12);
    double lower = analyser->lower, upper = analyser->upper;
    const double parts[ANALYSER_ONSET] = {
        sample, filter_twice(analyser->filters[0], lower, false, sample),
        filter_twice(analyser->filters[2], upper, false, filter_twice(analyser->filters[1], lower, true, sample)),
        filter_twice(analyser->filters[3], upper, true, sample)};
    for (int i = 0; i < ANALYSER_ONSET; i++) analyser->energies[i] += parts[i] * parts[i];
    if (++analyser->samples < analyser->rate_hz / ANALYSER_HOPS_PER_S) return false;
    finish_hop(analyser);
    return true;
}
