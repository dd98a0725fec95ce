/* A note's level over time: a smooth rise, times an exponential fall. It moves many frames at a call, so following it
 * costs little when no sound is wanted. */
#pragma once

#include "synth/smooth.h"

/* Over the frames of one call. */
typedef struct {
    double rise;    /* the share of the attack that they take */
    double decay;   /* what is left of the way down to the sustain level */
    double release; /* and of the way to silence */
    double cut;     /* the share of a cut that they take */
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
EnvelopeSpan envelope_advance(Envelope *envelope, const EnvelopeRates *rates, double sustain, int frames);
