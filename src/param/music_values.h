/* The values of the music: the part of Values that the engine reads. */
#pragma once

#include "sequence/accumulator.h"

enum { MACRO_MAX = 8, LFO_MAX = 16, NOTES_MAX = 32, RATCHET_MAX = 8, UNISON_MAX = 7 };

typedef struct {
    double bpm, play, steps_per_beat, beats_per_bar, swing, quantise;
} TransportValues;

typedef struct {
    double count;
    double degrees[NOTES_MAX];
} NoteList;

/* A list whose entry is picked by the value of the voice `from`, or at 0 by that of its own voice. */
typedef struct {
    double from;
    NoteList entries;
} ChosenList;

typedef struct {
    NoteList notes;
    ChosenList velocities, gates, ratchets;
    double humanise_time_s, humanise_level;
    double octave, trigger, division, offset, gate, accent_from, accent;
    double instrument, timbre, tune, glide_s, unison, detune_cents, width;
    double preset, bank, sample_mode, sample_root;
    double duck_from, duck, duck_release_s;
    /* The rest are read in every block, so they lie together. */
    double attack_s, decay_s, sustain, release_s, mute, solo;
    double filter, cutoff_hz, resonance, sweep_octaves, drive, chorus, gain, pan, reverb, echo;
} VoiceValues;

typedef struct {
    double threshold_db, ratio, attack_s, release_s, makeup_db;
} CompressorValues;

typedef struct {
    double shape, beats, phase;
} LfoValues;

typedef struct {
    TransportValues transport;
    double voice_count, delay_steps, wrap, position;
    double root, transpose, scale, seed, harmony_from, harmony_bars;
    NoteList harmony_degrees;
    double reverb_decay_s, reverb_damping, echo_beats, echo_feedback;
    CompressorValues compressor;
    double filter, resonance, gain;
    double panics; /* It counts panics, and the engine acts when it changes. */
    double macros[MACRO_MAX];
    LfoValues lfos[LFO_MAX];
    VoiceValues voices[VOICE_MAX];
} MusicValues;
