/* The deterministic core: settings and a count of frames go in, sound and signals come out. It does no I/O and reads no
 * clock, and only create and destroy allocate. Inside it works in fixed blocks, so the result does not depend on how
 * the caller cuts up the frames. One thread at a time may use an engine: live, that is the audio thread. */
#pragma once

#include "param/settings.h"

/* A message from the music: at `time_s` on the engine's clock, the signal at `slot` became `value`.
 *
 * They come in time order. A step sends its voices' signals and then /transport/step. A tick, every few milliseconds,
 * sends envelopes and LFOs and then /transport/beat. */
typedef struct {
    double time_s;
    int slot;
    double value;
} Signal;

typedef void (*SignalSink)(const Signal *signal, void *context);

typedef enum { EVENT_NOTE_END, EVENT_NOTE_START, EVENT_TEMPO } MusicEventKind;

/* What a score would record. Each voice's come in time order, and it has one note at a time. */
typedef struct {
    MusicEventKind kind;
    double time_s, beat;
    int voice;
    double pitch;  /* a MIDI number with its fraction */
    double amount; /* a velocity from 0 to 1, or beats a minute */
    bool is_drum;
} MusicEvent;

typedef void (*EventSink)(const MusicEvent *event, void *context);

typedef struct {
    double rate_hz;
    bool silent;     /* makes the same signals but no sound, at a small part of the cost */
    SignalSink sink; /* may be NULL */
    void *context;
    EventSink event_sink; /* may be NULL */
    int only_voice;       /* from 1: the others are not heard, but still drive what they drive */
} EngineDesc;

typedef struct Engine Engine;

Engine *engine_create(const EngineDesc *desc, const Settings *settings);
void engine_destroy(Engine *engine);

/* Copies the settings, which take effect at the next block. */
void engine_set(Engine *engine, const Settings *settings);

/* Writes interleaved stereo to `out`, which may be NULL. Signals are sent up to two blocks ahead of the sound. */
void engine_render(Engine *engine, float *out, int64_t frames);

/* How many frames have been rendered. */
int64_t engine_frames(const Engine *engine);
