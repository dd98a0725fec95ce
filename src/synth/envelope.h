/* A note's level over time: a smooth rise, then exponential falls. It moves many frames at a call, so following it
 * costs little when no sound is wanted. */
#pragma once

#include <stdbool.h>

typedef struct {
    double attack_s, decay_s, sustain, release_s; /* the falls are by 60 dB */
} EnvelopeShape;

typedef enum { ENVELOPE_IDLE, ENVELOPE_HELD, ENVELOPE_RELEASED, ENVELOPE_CUT } EnvelopeStage;

/* Starts zeroed, which is idle. */
typedef struct {
    EnvelopeStage stage;
    double risen;   /* 0 to 1 through the attack */
    double falling; /* what the rise is multiplied by */
    double cut;     /* 1 to 0 through a cut */
    double level;
} Envelope;

void envelope_start(Envelope *envelope);
void envelope_release(Envelope *envelope);

/* Fades out within a few milliseconds. */
void envelope_cut(Envelope *envelope);

void envelope_advance(Envelope *envelope, const EnvelopeShape *shape, double elapsed_s);
