/* Plays one voice's notes. A note's release overlaps the notes after it, so nothing is ever cut off with a click. */
#pragma once

#include "param/values.h"
#include "synth/envelope.h"
#include "synth/oscillator.h"

enum { POLY_VOICE_TONES = 6 };

typedef struct {
    Envelope envelope;
    float velocity;
    bool can_sustain;
    double goal_hz; /* that it glides to */
    Oscillator oscillator;
} Tone;

/* Starts zeroed. */
typedef struct {
    double level;      /* of the loudest tone */
    unsigned sounding; /* It has a bit for each tone that is not idle. */
    uint32_t notes_played;
    int newest;
    double attack_s, decay_s, release_s; /* `block_rates` were worked out for these. */
    EnvelopeRates block_rates;
    Tone tones[POLY_VOICE_TONES];
} PolyVoice;

typedef struct {
    Instrument instrument;
    double frequency_hz, velocity, drum_semitones;
} NoteOn;

/* Releases the held note and starts another. A pitch too high for the sample rate is left out. */
void poly_voice_start(PolyVoice *poly, const VoiceValues *voice, NoteOn note_on, double rate_hz);
/* A drum rings on regardless. */
void poly_voice_release(PolyVoice *poly);
void poly_voice_cut(PolyVoice *poly);
/* Writes from 1 to a block's `frames` to `out`. With `out` NULL only the envelopes move, exactly as they would
 * otherwise.
 */
void poly_voice_render(PolyVoice *poly, const VoiceValues *voice, const Edges *edges, double rate_hz, float *out,
                       int frames);
