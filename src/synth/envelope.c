#include "synth/envelope.h"

#include "base/maths.h"

static const double NEPERS_IN_60_DB = 6.907755278982137;
static const double CUT_S = 0.015;

EnvelopeRates envelope_rates(double attack_s, double decay_s, double release_s, int frames, double rate_hz) {
    double elapsed_s = frames / rate_hz;
    return (EnvelopeRates){.rise = elapsed_s / attack_s,
                           .decay = exp(-NEPERS_IN_60_DB * elapsed_s / decay_s),
                           .release = exp(-NEPERS_IN_60_DB * elapsed_s / release_s),
                           .cut = elapsed_s / CUT_S,
                           .frame_share = 1 / (float)frames};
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

static double fallen_of(const Envelope *envelope) {
    return envelope->falling * envelope_eased((float)envelope->cut);
}

EnvelopeSpan envelope_advance(Envelope *envelope, const EnvelopeRates *rates, double sustain) {
    EnvelopeSpan span = {{(float)envelope->risen, 0}, {(float)fallen_of(envelope), 0}};
    bool is_held = envelope->stage == ENVELOPE_HELD, is_rising = is_held && envelope->risen < 1;
    if (is_rising) {
        span.risen.slope = (float)rates->rise * rates->frame_share;
        envelope->risen = clamp(envelope->risen + rates->rise, 0, 1);
    } else if (is_held) {
        envelope->falling = lerp(sustain, envelope->falling, rates->decay);
    } else if (envelope->stage == ENVELOPE_RELEASED) {
        envelope->falling *= rates->release;
    } else {
        envelope->cut = clamp(envelope->cut - rates->cut, 0, 1);
    }
    envelope->level = envelope_eased((float)envelope->risen) * fallen_of(envelope);
    if (envelope->level < ENVELOPE_FLOOR && !is_rising && !(is_held && sustain > 0)) *envelope = (Envelope){0};
    span.fallen.slope = ((float)fallen_of(envelope) - span.fallen.start) * rates->frame_share;
    return span;
}
