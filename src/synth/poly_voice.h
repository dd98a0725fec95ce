/* Plays one voice's notes. A note's release overlaps the notes after it, so nothing is ever cut off with a click. */
#pragma once

#include "param/chord.h"
#include "param/values.h"
#include "synth/envelope.h"
#include "synth/sampler.h"
#include "synth/unison.h"

/* Single built-in notes take turns on the first few tones. A chord needs room for itself, the last one, and one being
 * cut. */
enum { SINGLE_NOTE_TONES = 6, POLY_VOICE_TONES = 3 * CHORD_MAX };

typedef struct {
    Envelope envelope;
    float velocity;
    double goal_hz;        /* that it glides to */
    Oscillator oscillator; /* In a unison or a sampled note it is not heard, and only keeps the pitch. */
} Tone;

/* Starts zeroed. */
typedef struct {
    double level; /* of the loudest tone */
    /* These have a bit for each tone. A plain one is made of saws, has finished its attack and its glide, is not being
     * cut, and is not in unison. */
    unsigned sounding, in_unison, plain, stereo, sampled, of_font;
    double attack_s, decay_s, release_s; /* `block_rates` were worked out for these. */
    EnvelopeRates block_rates;
    uint32_t notes_played;
    bool uses_all_tones;
    int newest_count, newest[CHORD_MAX]; /* the tones of the last chord */
    Tone tones[POLY_VOICE_TONES];
    Sampler samplers[POLY_VOICE_TONES];
    Unison unisons[POLY_VOICE_TONES];
} PolyVoice;

typedef struct {
    Instrument instrument;
    double frequency_hz, velocity, drum_semitones;
    SamplerDesc sampled;
} NoteOn;

/* Releases the held notes and starts `count` others. A pitch too high for the sample rate is left out. */
void poly_voice_start(PolyVoice *poly, const VoiceValues *voice, const NoteOn *chord, int count, double rate_hz);
/* A drum rings on regardless. */
void poly_voice_release(PolyVoice *poly);
void poly_voice_cut(PolyVoice *poly);

/* These are for making room among the notes of all the voices. The higher a sampled tone's need, the more it would be
 * missed. Stopping a tone ends it at once, and lets go of what it holds. */
double poly_voice_need(const PolyVoice *poly, int index);
void poly_voice_cut_tone(PolyVoice *poly, int index);
void poly_voice_stop_tone(PolyVoice *poly, int index);

static inline bool poly_voice_is_stereo(const PolyVoice *poly) {
    return poly->sounding & poly->stereo;
}

/* From 1 to a block's frames to be rendered, and where they go. `side` is needed only if the voice is stereo. With both
 * NULL only the envelopes move, exactly as they would otherwise. */
typedef struct {
    const VoiceValues *voice;
    const Edges *edges;
    const Resampler *resampler;
    double rate_hz;
    float *mid, *side;
    int frames;
} PolyVoiceJob;

void poly_voice_render(PolyVoice *poly, const PolyVoiceJob *job);
