/* The values of the music: the part of Values that the engine reads. */
#pragma once

#include "sequence/accumulator.h"

enum { LFO_MAX = 16, NOTES_MAX = 32 };

typedef struct {
    double bpm, play, steps_per_beat, beats_per_bar, swing, quantise;
} TransportValues;

typedef struct {
    double count;
    double degrees[NOTES_MAX];
} NoteList;

typedef struct {
    NoteList notes;
    double octave, trigger, division, offset, gate, accent_from, accent;
    double instrument, timbre, tune, glide_s;
    double attack_s, decay_s, sustain, release_s;
    double gain, pan, mute, solo, cutoff_hz, resonance, sweep_octaves, reverb, echo;
} VoiceValues;

typedef struct {
    double shape, beats, phase;
} LfoValues;

typedef struct {
    TransportValues transport;
    double voice_count, delay_steps, wrap, position;
    double root, transpose, scale, harmony_from, harmony_bars;
    NoteList harmony_degrees;
    double reverb_decay_s, reverb_damping, echo_beats, echo_feedback;
    double gain;
    double panics; /* It counts panics, and the engine acts when it changes. */
    LfoValues lfos[LFO_MAX];
    VoiceValues voices[VOICE_MAX];
} MusicValues;
