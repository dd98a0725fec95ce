#include "engine/ear.h"

#include "base/maths.h"

static const double BASS_TOP_HZ = 200, MID_TOP_HZ = 2500, HOP_S = 1.0 / EAR_HOPS_PER_S;
static const double RELEASE_S = 0.12, GAIN_RECOVERY_S = 8, ONSET_DECAY_S = 0.08, ONSET_GAP_S = 0.08;
/* The gain stops here, at -60 dB and at a tenth of the whole, so that neither hiss nor an empty band is made loud. */
static const double QUIETEST = 1e-3, QUIETEST_SHARE = 0.1;
static const double LEAST_RISE = 0.2;

/* Butterworth, by the trapezoidal rule (Zavalishin, The Art of VA Filter Design). */
static double filter(EarFilter *state, double tangent, bool passes_high, double sample) {
    double high = (sample - (sqrt(2) + tangent) * state->band - state->low) / (1 + tangent * (sqrt(2) + tangent));
    double band = tangent * high + state->band, low = tangent * band + state->low;
    *state = (EarFilter){band + tangent * high, low + tangent * band};
    return passes_high ? high : low;
}

static double filter_twice(EarFilter pair[2], double tangent, bool passes_high, double sample) {
    return filter(&pair[1], tangent, passes_high, filter(&pair[0], tangent, passes_high, sample));
}

/* An onset is a rise of the bands above their own falling envelopes, well beyond what they have been doing. */
static void finish_hop(Ear *ear) {
    double rise = 0;
    for (int i = 0; i < EAR_ONSET; i++) {
        double level = sqrt(ear->energies[i] / ear->samples), before = ear->envelopes[i];
        double least = fmax(QUIETEST, i == EAR_LEVEL ? 0 : QUIETEST_SHARE * ear->peaks[EAR_LEVEL]);
        ear->energies[i] = 0;
        ear->envelopes[i] = fmax(level, before * exp(-HOP_S / RELEASE_S));
        ear->peaks[i] = fmax(fmax(level, least), ear->peaks[i] * exp(-HOP_S / GAIN_RECOVERY_S));
        ear->signals[i] = ear->envelopes[i] / ear->peaks[i];
        if (i != EAR_LEVEL) rise += fmax(level - 1.15 * before, 0) / ear->peaks[i];
    }
    ear->since_onset_s += HOP_S;
    bool is_onset =
        rise > LEAST_RISE + 2 * ear->usual_rise && (ear->since_onset_s > ONSET_GAP_S || ear->signals[EAR_ONSET] == 0);
    ear->usual_rise = lerp(ear->usual_rise, rise, follow_fraction(HOP_S, 0.5));
    if (is_onset) ear->since_onset_s = 0;
    ear->signals[EAR_ONSET] = is_onset ? 1 : ear->signals[EAR_ONSET] * exp(-HOP_S / ONSET_DECAY_S);
    ear->samples = 0;
}

static void tune(Ear *ear) {
    ear->tuned_hz = ear->rate_hz;
    ear->lower = tan(PI * fmin(BASS_TOP_HZ / ear->rate_hz, 0.2));
    ear->upper = tan(PI * fmin(MID_TOP_HZ / ear->rate_hz, 0.45));
}

bool ear_hear(Ear *ear, double sample) {
    if (ear->tuned_hz != ear->rate_hz) tune(ear);
    /* The tiny offset keeps the filters out of denormal numbers in silence. */
    sample = (isfinite(sample) ? clamp(sample, -100, 100) : 0) + (ear->samples % 2 ? 1e-12 : -2e-12);
    double lower = ear->lower, upper = ear->upper;
    const double parts[EAR_ONSET] = {
        sample, filter_twice(ear->filters[0], lower, false, sample),
        filter_twice(ear->filters[2], upper, false, filter_twice(ear->filters[1], lower, true, sample)),
        filter_twice(ear->filters[3], upper, true, sample)};
    for (int i = 0; i < EAR_ONSET; i++) ear->energies[i] += parts[i] * parts[i];
    if (++ear->samples < ear->rate_hz / EAR_HOPS_PER_S) return false;
    finish_hop(ear);
    return true;
}
