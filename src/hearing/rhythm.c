#include "hearing/rhythm.h"

#include "base/maths.h"

#include <string.h>

static const double MEAN_TICKS = 100, CORRELATION_TICKS = 400, GRID_TICKS = 250;
/* Onsets as weak as this are only the beating of held notes. */
static const double FAINT_ENERGY = 0.3;
static const double PERIOD_STEP = 0.002, AGE_STEP = 0.5;
enum { PERIOD_STEPS = 12, RECENT_TICKS = 200, BEATS_PER_BAR = 4, BAR_SLACK = 2 };

/* Each onset is spread over three ticks, so that a beat between two of them is not lost. */
static void add_to_curve(OnsetCurve *curve, double strength) {
    curve->mean = lerp(curve->mean, strength, 1 / MEAN_TICKS);
    memmove(curve->past + 1, curve->past, sizeof curve->past - sizeof *curve->past);
    float newest = (float)(0.3 * (strength + curve->last[1]) + 0.4 * curve->last[0] - curve->mean);
    /* Silence must not end in denormal numbers, which are slow. */
    curve->past[0] = newest = fabsf(newest) < 1e-6F ? 1e-6F : newest;
    curve->last[1] = curve->last[0];
    curve->last[0] = strength;
    for (int lag = 0; lag <= RHYTHM_LAG_MAX; lag++)
        curve->correlation[lag] += (newest * curve->past[lag] - curve->correlation[lag]) / (float)CORRELATION_TICKS;
}

void rhythm_add(Rhythm *rhythm, double onset, double drums) {
    add_to_curve(&rhythm->all, onset + drums);
    add_to_curve(&rhythm->drums, drums);
}

static double read_between(const float *values, double place) {
    int index = (int)place;
    return lerp(values[index], values[index + 1], place - index);
}

static double repeats_after(const OnsetCurve *curve, double lag) {
    return lag < RHYTHM_LAG_MAX ? read_between(curve->correlation, lag) / (curve->correlation[0] + 1e-6) : 0;
}

double rhythm_salience(const Rhythm *rhythm, double period) {
    static const double BEATS[] = {0.5, 1, 2, 4, 8}, WEIGHTS[] = {0.1, 0.3, 0.25, 0.25, 0.1};
    double salience = 0;
    for (size_t i = 0; i < sizeof BEATS / sizeof *BEATS; i++)
        salience += WEIGHTS[i] * repeats_after(&rhythm->all, BEATS[i] * period);
    return salience;
}

double rhythm_drums_repeat(const Rhythm *rhythm, double lag) {
    return repeats_after(&rhythm->drums, lag);
}

static double recent_likeness(const float *past, int lag) {
    double product = 0, now = 0, then = 0;
    for (int i = 0; i < RECENT_TICKS; i++) {
        product += past[i] * past[i + lag];
        now += past[i] * past[i];
        then += past[i + lag] * past[i + lag];
    }
    return 2 * product / (now + then + FAINT_ENERGY);
}

double rhythm_steadiness(const Rhythm *rhythm, double period) {
    double best = 0;
    for (int beats = 1; beats <= BEATS_PER_BAR; beats *= 2) {
        int lag = (int)fmin(round(beats * period), RHYTHM_LAG_MAX);
        for (int slack = -BAR_SLACK; slack <= BAR_SLACK; slack++)
            best = fmax(best, recent_likeness(rhythm->all.past, lag + slack));
    }
    return best;
}

static double strength_of(const float *past, double period, double age) {
    double sum = 0, weights = 0, fade = exp(-period / GRID_TICKS), weight = 1;
    for (int beat = 0; age + beat * period < RHYTHM_TICKS_KEPT - 1; beat++) {
        sum += weight * read_between(past, age + beat * period);
        weights += weight;
        weight *= fade;
    }
    return sum / weights;
}

BeatGrid rhythm_fit(const Rhythm *rhythm, BeatGrid near, double reach) {
    BeatGrid best = {near.period, near.age, -INFINITY};
    int age_steps = (int)(reach * near.period / AGE_STEP);
    for (int step = -PERIOD_STEPS; step <= PERIOD_STEPS; step++) {
        double period = near.period * (1 + step * PERIOD_STEP);
        for (int shift = -age_steps; shift <= age_steps; shift++) {
            double age = period * fraction_of((near.age + shift * AGE_STEP) / period);
            double strength = strength_of(rhythm->all.past, period, age);
            if (strength > best.strength) best = (BeatGrid){period, age, strength};
        }
    }
    return best;
}
