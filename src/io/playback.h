/* Drives the engine in real time, from the sound card or, when there is none or it stalls, from a timer. It is the only
 * way in to the audio thread (settings) and out of it (signals and the clock). */
#pragma once

#include "engine/engine.h"
#include "io/audio.h"

typedef struct Playback Playback;

/* Each gets every signal, through a queue of its own. */
typedef enum { LISTENER_PICTURE, LISTENER_OSC, LISTENER_COUNT } Listener;

typedef struct {
    bool wants_sound;
    bool wants_picture; /* otherwise that listener's queue stays empty */
    const char *device; /* as for audio_open */
} PlaybackDesc;

/* With no usable device it logs one line and runs on the timer. Fails only when a device was asked for by name. */
Playback *playback_create(const PlaybackDesc *desc, const Settings *settings, Error *error);
void playback_start(Playback *playback);
void playback_destroy(Playback *playback);

/* [one thread at a time] */
void playback_post(Playback *playback, const Settings *settings);

/* The engine's time of what is being heard now; negative until the first sound. [any thread] */
double playback_heard_s(const Playback *playback);

/* The next signal stamped no later than `until_s`. [that listener's thread] */
bool playback_next_signal(Playback *playback, Listener listener, double until_s, Signal *signal);

/* Begins a short fade to silence. Returns how long from now until it has been heard. [any thread] */
double playback_fade_out(Playback *playback);

/* NULL when there is no sound. */
const Audio *playback_audio(const Playback *playback);
bool playback_is_stalled(const Playback *playback);
