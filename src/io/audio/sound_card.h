/* The show's sound devices, out and in. A thread of its own opens them again when they have gone and come back, so that
 * nothing else waits for PortAudio. */
#pragma once

#include "base/error.h"

#include <stdint.h>

typedef struct SoundCard SoundCard;

enum { SOUND_CHUNK_FRAMES = 128 };

typedef struct {
    double time_s, rate_hz; /* For nacci's own output, the time is on the engine's clock. */
    int count;
    float samples[SOUND_CHUNK_FRAMES];
} SoundChunk;

typedef struct {
    bool plays;
    const char *device; /* a name or part of one; NULL is the default */
    const char *input;  /* NULL for none */
    double latency_s;
    bool is_latency_fixed; /* The user chose it, so it grows only if the device cannot work with it. */
    void (*fill)(float *out, int frames, double latency_s, void *context); /* [audio thread] */
    void *context;
} SoundCardDesc;

typedef struct {
    char sound[256]; /* the device's name, or why there is none */
    int64_t underruns;
    double latency_s; /* as measured; 0 with no sound */
} SoundCardStatus;

/* With no usable device it logs one line and keeps looking. Fails only when a device was asked for by name. */
SoundCard *sound_card_create(const SoundCardDesc *desc, Error *error);
void sound_card_start(SoundCard *card);
/* Returns false if the device could not be closed, and so may still call back. */
bool sound_card_destroy(SoundCard *card);

/* It stays the same through every change of device. */
double sound_card_rate_hz(const SoundCard *card);
/* Returns whether a device is asking for sound. [any thread] */
bool sound_card_is_pulling(SoundCard *card);
SoundCardStatus sound_card_status(SoundCard *card);
/* Takes the next chunk of the input, in mono. [control thread] */
bool sound_card_next_input(SoundCard *card, SoundChunk *chunk);
