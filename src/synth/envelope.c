#include "synth/envelope.h"

#include "base/maths.h"

static const double NEPERS_IN_60_DB = 6.907755278982137;
static const double CUT_S = 0.015;

EnvelopeRates envelope_rates(double attack_s, double decay_s, double release_s, double elapsed_s) {
    return (EnvelopeRates){.rise = elapsed_s / attack_s,
                           .decay = exp(-NEPERS_IN_60_DB * elapsed_s / decay_s),
                           .release = exp(-NEPERS_IN_60_DB * elapsed_s / release_s),
                           .cut = elapsed_s / CUT_S};
}

void envelope_start(Envelope *envelope) {
    *envelope = (Envelope){.stage = ENVELOPE_HELD, .falling = 1, .cut = 1};
}

void envelope_release(Envelope *envelope) {
    if (envelope->stage == ENVELOPE_HELD) envelope->stage = ENVELOPE_RELEASED;
}

void envelope_cut(Envelope *envelope) {
    if (envelope->stage != ENVELOPE_IDLE) envelope->stage = ENVELOPE_CUT;
}
