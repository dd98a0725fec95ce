/* Plays one voice's notes. A note's release overlaps the notes after it, so nothing is ever cut off with a click. */
#pragma once

#include "param/values.h"
#include "synth/envelope.h"
#include "synth/oscillator.h"

enum { PLAYER_TONES = 6 };

typedef struct {
    Envelope envelope;
    float velocity;
    double goal_hz; /* that it glides to */
    Oscillator oscillator;
} Tone;

/* Starts zeroed. */
typedef struct {
    double level; /* of the loudest tone */
    bool sounding;
    uint32_t notes_played;
    int newest;
    double attack_s, decay_s, release_s; /* that `block_rates` are for */
    EnvelopeRates block_rates;
    Tone tones[PLAYER_TONES];
} Player;

typedef struct {
    Instrument instrument;
    double frequency_hz, velocity;
} Stroke;

/* Releases the held note and starts another. A pitch too high for the sample rate is left out. */
void player_start(Player *player, const VoiceValues *voice, Stroke stroke, double rate_hz);
/* A drum rings on regardless. */
void player_release(Player *player);
void player_cut(Player *player);
/* Writes up to a block's `frames` to `out`. With `out` NULL only the envelopes move, exactly as they would otherwise.
 */
void player_render(Player *player, const VoiceValues *voice, const Edges *edges, double rate_hz, float *out,
                   int frames);
