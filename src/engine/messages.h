/* What comes out of the engine besides sound. */
#pragma once

#include "music/general_midi.h"
#include "param/chord.h"
#include "synth/compressor.h"

#include <stdint.h>

#include <stdbool.h>

/* A message from the music: at `time_s` on the engine's clock, the signal at `slot` became `value`.
 *
 * Each piece's come in time order. A step sends its voices' signals and then /transport/step. A tick, every few
 * milliseconds, sends envelopes and LFOs and then /transport/beat. */
typedef struct {
    double time_s;
    int slot;
    double value;
    unsigned generation; /* It says which cue sent the signal. */
    bool leaving;        /* That cue is fading out, so only its own picture should listen. */
} Signal;

typedef void (*SignalSink)(const Signal *signal, void *context);

enum { PULSES_PER_BEAT = 24 };

typedef enum { EVENT_NOTE_END, EVENT_NOTE_START, EVENT_TEMPO, EVENT_PULSE, EVENT_PAUSE, EVENT_SECTION } MusicEventKind;

/* An event that a MIDI file would record. Each voice's events come in time order, and it has one note or chord at a
 * time. */
typedef struct {
    MusicEventKind kind;
    double time_s, beat; /* the song's beat */
    int voice;
    int pitch_count;
    double pitches[CHORD_MAX]; /* MIDI numbers with their fractions */
    double amount;             /* a velocity from 0 to 1, beats a minute, a pulse's number, or a section's */
    bool is_drum, has_program;
    Program program;
    const char *name; /* A section's, which lasts only as long as the call. */
    int beats_per_bar;
} MusicEvent;

typedef void (*EventSink)(const MusicEvent *event, void *context);

typedef struct {
    double rate_hz;
    bool silent;     /* The engine makes the same signals but no sound, at a small part of the cost. */
    SignalSink sink; /* may be NULL */
    void *context;
    EventSink event_sink; /* may be NULL */
    int only_voice;       /* Unless it is 0, only this voice is heard. The others still drive their maps. */
    void (*before_block)(void *context); /* may be NULL; it may call engine_set */
    /* Gives the audio input for the block at this frame, or returns false. It may be NULL. */
    bool (*take_input)(int64_t frame, StereoBlock *block, void *context);
    /* Nothing waits for the sound, so the engine starts sooner by getting its memory only when it needs it. */
    bool is_offline;
    CompressorLink compressor_link;
    /* A live engine cannot make its own, so without these it plays no font. They must outlive it. */
    struct FontPlayers *font_players;
} EngineDesc;
