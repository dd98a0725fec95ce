#include "synth/envelope.h"

#include "base/maths.h"

static const double NEPERS_IN_60_DB = 6.907755278982137;
static const double CUT_S = 0.008;
static const double INAUDIBLE = 2e-5;

static double eased(double x) {
    return x * x * (3 - 2 * x);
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

static void advance_held(Envelope *envelope, const EnvelopeShape *shape, double elapsed_s) {
    double rising_s = fmin(elapsed_s, (1 - envelope->risen) * shape->attack_s);
    envelope->risen = rising_s < elapsed_s ? 1 : envelope->risen + rising_s / shape->attack_s;
    double remaining = exp(-NEPERS_IN_60_DB * (elapsed_s - rising_s) / shape->decay_s);
    envelope->falling = lerp(shape->sustain, envelope->falling, remaining);
}

void envelope_advance(Envelope *envelope, const EnvelopeShape *shape, double elapsed_s) {
    switch (envelope->stage) {
    case ENVELOPE_HELD: advance_held(envelope, shape, elapsed_s); break;
    case ENVELOPE_RELEASED: envelope->falling *= exp(-NEPERS_IN_60_DB * elapsed_s / shape->release_s); break;
    case ENVELOPE_CUT: envelope->cut = fmax(0, envelope->cut - elapsed_s / CUT_S); break;
    default: return;
    }
    envelope->level = eased(envelope->risen) * envelope->falling * eased(envelope->cut);
    bool may_rise = envelope->stage == ENVELOPE_HELD && (envelope->risen < 1 || shape->sustain > 0);
    if (envelope->level < INAUDIBLE && !may_rise) *envelope = (Envelope){0};
}
