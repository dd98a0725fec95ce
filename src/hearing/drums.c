#include "hearing/drums.h"

#include <math.h>

enum { SPAN_COUNT = 8, INPUTS = SPAN_COUNT * BAND_COUNT, HIDDEN_UNITS = 40, WEIGHT_STEPS = 64, DIFFERENCE_GAIN = 3 };
/* Each input is a band's highest level from so many hops ago to so many. */
static const int SPANS[SPAN_COUNT][2] = {{0, 0}, {1, 1}, {2, 2},   {3, 3},
                                         {4, 5}, {6, 9}, {10, 17}, {18, BAND_HOPS_KEPT - 1}};

/* These are log-odds. Where a track's hits are clear, the bar rises by a share of their excess. */
static const double LEAST_ODDS[DRUM_COUNT] = {-1.1, -0.7, -1}, ODDS_SLACK = 2, ODDS_SHARE = 0.3, ODDS_FALL_PER_S = 1;

#include "hearing/drum_weights.inc"

#include <string.h>

static float weighed(const short *weights, const float *inputs, int count) {
    float sum = weights[count];
    for (int i = 0; i < count; i++) sum += (float)weights[i] * inputs[i];
    return sum / WEIGHT_STEPS;
}

static void find_log_odds(const Bands *bands, double odds[DRUM_COUNT]) {
    float inputs[INPUTS] = {0}, hidden[HIDDEN_UNITS];
    for (int span = 0; span < SPAN_COUNT; span++) {
        for (int band = 0; band < BAND_COUNT; band++) {
            float level = sqrtf(bands_highest(bands, band, SPANS[span][0], SPANS[span][1]) / (float)bands->loudest);
            inputs[span * BAND_COUNT + band] = span == 0 ? level : DIFFERENCE_GAIN * (inputs[band] - level);
        }
    }
    for (int unit = 0; unit < HIDDEN_UNITS; unit++)
        hidden[unit] = fmaxf(weighed(HIDDEN_WEIGHTS[unit], inputs, INPUTS), 0);
    for (int drum = 0; drum < DRUM_COUNT; drum++) odds[drum] = weighed(OUTPUT_WEIGHTS[drum], hidden, HIDDEN_UNITS);
}

void drums_update(Drums *drums, const Bands *bands) {
    double odds[DRUM_COUNT];
    find_log_odds(bands, odds);
    memmove(drums->surest + 1, drums->surest, sizeof drums->surest - sizeof *drums->surest);
    for (int drum = 0; drum < DRUM_COUNT; drum++) {
        double least = LEAST_ODDS[drum], excess = drums->surest[DRUM_HOPS_KEPT - 1][drum] - least - ODDS_SLACK;
        drums->surest[0][drum] = fmax(odds[drum], drums->surest[1][drum] - ODDS_FALL_PER_S / BAND_HOPS_PER_S);
        drums->is_struck[drum] = odds[drum] > least + ODDS_SHARE * fmax(excess, 0);
        drums->chances[drum] = 0.5 + 0.5 * tanh(0.5 * odds[drum]);
    }
}
