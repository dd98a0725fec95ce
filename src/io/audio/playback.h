/* Drives the engine in real time, from the sound card or, when there is none or it stalls, from a timer. It is the only
 * way in to the audio thread (settings) and out of it (signals, notes, the sound itself and the clock). */
#pragma once

#include "engine/engine.h"
#include "io/audio/sound_card.h"
#include "io/audio/thru.h"

typedef struct Playback Playback;

/* Each gets every signal, through a queue of its own. */
typedef enum { LISTENER_PICTURE, LISTENER_CONTROL, LISTENER_COUNT } Listener;

typedef struct {
    bool wants_sound;
    bool is_recorded;           /* The sound is made even with no device, and is queued for playback_next_recorded. */
    bool wants_picture;         /* Without this, the picture's queue stays empty. */
    const char *device, *input; /* These and the next two are as for sound_card_create. */
    double latency_s;
    bool is_latency_fixed;
} PlaybackDesc;

Playback *playback_create(const PlaybackDesc *desc, const Settings *settings, Error *error);
void playback_start(Playback *playback);
/* Returns false if a device could not be closed. */
bool playback_destroy(Playback *playback);

/* [session lock] */
void playback_post(Playback *playback, const Settings *settings);
/* The engine's time of what is being heard now; negative until the first sound. [any thread] */
double playback_heard_s(const Playback *playback);

/* Each gives the next that is stamped no later than `until_s`. [one thread for each queue] */
bool playback_next_signal(Playback *playback, Listener listener, double until_s, Signal *signal);
bool playback_next_event(Playback *playback, double until_s, MusicEvent *event);
bool playback_next_sound(Playback *playback, double until_s, SoundChunk *chunk);

bool playback_is_recorded(const Playback *playback);
/* Gives the next block of a sound that is recorded. A reader that falls behind misses some. [one thread] */
bool playback_next_recorded(Playback *playback, TimedBlock *block);
/* How far the engine has got. [any thread] */
int64_t playback_frames_made(const Playback *playback);
Thru *playback_thru(Playback *playback);

/* Begins a short fade to silence. Returns how long from now until it has been heard. [any thread] */
double playback_fade_out(Playback *playback);
/* Its latency is from a change of settings to the ear, which a latency setting may make longer than the device's. */
SoundCardStatus playback_status(Playback *playback);
SoundCard *playback_card(Playback *playback);
