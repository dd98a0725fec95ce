/* A note's level over time: a smooth rise, times an exponential fall. It moves many frames at a call, so following it
 * costs little when no sound is wanted. */
#pragma once

#include "base/maths.h"
#include "synth/smooth.h"

/* Over the frames of one call. */
typedef struct {
    double rise;    /* This is the share of the attack that the frames take. */
    double decay;   /* This is what is then left of the way down to the sustain level. */
    double release; /* This is what is then left of the way to silence. */
    double cut;     /* This is the share of a cut that the frames take. */
} EnvelopeRates;

typedef enum { ENVELOPE_IDLE, ENVELOPE_HELD, ENVELOPE_RELEASED, ENVELOPE_CUT } EnvelopeStage;

/* Starts zeroed, which is idle. */
typedef struct {
    EnvelopeStage stage;
    double risen;   /* 0 to 1 through the attack */
    double falling; /* what the rise is multiplied by */
    double cut;     /* 1 to 0 through a cut */
    double level;
} Envelope;

/* The level at a frame is envelope_eased of `risen`, held at 1, times `fallen`. */
typedef struct {
    Ramp risen, fallen;
} EnvelopeSpan;

static inline float envelope_eased(float x) {
    return x * x * (3 - 2 * x);
}

/* The decay and the release are falls by 60 dB. */
EnvelopeRates envelope_rates(double attack_s, double decay_s, double release_s, double elapsed_s);
void envelope_start(Envelope *envelope);
void envelope_release(Envelope *envelope);
/* Fades out within a few milliseconds. */
void envelope_cut(Envelope *envelope);

static inline double envelope_fallen(const Envelope *envelope) {
    return envelope->falling * envelope_eased((float)envelope->cut);
}

static inline EnvelopeSpan envelope_advance(Envelope *envelope, const EnvelopeRates *rates, double sustain,
                                            int frames) {
    EnvelopeSpan span = {{(float)envelope->risen, 0}, {(float)envelope_fallen(envelope), 0}};
    bool is_held = envelope->stage == ENVELOPE_HELD, is_rising = is_held && envelope->risen < 1;
    if (is_rising) {
        span.risen.slope = (float)(rates->rise / frames);
        envelope->risen = clamp(envelope->risen + rates->rise, 0, 1);
    } else if (is_held) {
        envelope->falling = lerp(sustain, envelope->falling, rates->decay);
    } else if (envelope->stage == ENVELOPE_RELEASED) {
        envelope->falling *= rates->release;
    } else {
        envelope->cut = clamp(envelope->cut - rates->cut, 0, 1);
    }
    envelope->level = envelope_eased((float)envelope->risen) * envelope_fallen(envelope);
    if (envelope->level < 1e-3 && !is_rising && !(is_held && sustain > 0)) *envelope = (Envelope){0};
    span.fallen.slope = ((float)envelope_fallen(envelope) - span.fallen.start) / (float)frames;
    return span;
}
