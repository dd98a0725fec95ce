/* Plays one voice's notes. A note's release overlaps the notes after it, so nothing is ever cut off with a click. */
#pragma once

#include "param/choices.h"
#include "param/values.h"
#include "synth/envelope.h"
#include "synth/pluck.h"
#include "synth/wavetable.h"

enum { PLAYER_TONES = 6 };

typedef struct {
    Instrument instrument;
    Envelope envelope;
    union {
        WaveOscillator wave;
        Pluck pluck;
    };
} Tone;

/* Starts zeroed. */
typedef struct {
    Tone tones[PLAYER_TONES];
    double level; /* of the loudest tone */
    bool sounding;
} Player;

/* Releases the held note and starts another. A pitch too high for the sample rate is left out. */
void player_start(Player *player, const Wavetables *tables, Instrument instrument, double frequency_hz, double rate_hz);
void player_release(Player *player);
void player_cut(Player *player);

/* Adds up to a block's `frames` to `out`. With `out` NULL only the envelopes move, exactly as they would otherwise. */
void player_render(Player *player, const VoiceValues *voice, double rate_hz, float *out, int frames);
