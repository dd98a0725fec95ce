/* A note's level over time: a smooth rise, times an exponential fall. It moves many frames at a call, so following it
 * costs little when no sound is wanted. */
#pragma once

#include "base/maths.h"
#include "synth/smooth.h"

#define ENVELOPE_FLOOR 1e-3 /* A note that falls below this has ended. */

/* Over the frames of one call. */
typedef struct {
    double rise;       /* This is the share of the attack that the frames take. */
    double decay;      /* This is what is then left of the way down to the sustain level. */
    double release;    /* This is what is then left of the way to silence. */
    double cut;        /* This is the share of a cut that the frames take. */
    float frame_share; /* This is one over the number of frames. */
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
EnvelopeRates envelope_rates(double attack_s, double decay_s, double release_s, int frames, double rate_hz);
void envelope_start(Envelope *envelope);
void envelope_release(Envelope *envelope);
/* Fades out within a few milliseconds. */
void envelope_cut(Envelope *envelope);

/* Moves on by the frames that `rates` are for. */
EnvelopeSpan envelope_advance(Envelope *envelope, const EnvelopeRates *rates, double sustain);

/* Does the same more quickly, for a note that has finished rising and is held or released. If the note is about to end,
 * it does nothing and returns false. */
static inline bool envelope_fall(Envelope *envelope, const EnvelopeRates *rates, double sustain, Ramp *fallen) {
    double start = envelope->falling;
    double end = envelope->stage == ENVELOPE_HELD ? lerp(sustain, start, rates->decay) : start * rates->release;
    if (end < ENVELOPE_FLOOR) return false;
    envelope->level = envelope->falling = end;
    *fallen = (Ramp){(float)start, ((float)end - (float)start) * rates->frame_share};
    return true;
}
