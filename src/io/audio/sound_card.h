/* The show's sound devices, out and in. A thread of its own opens them again when they have gone and come back, so that
 * nothing else waits for PortAudio. */
#pragma once

#include "base/error.h"
#include "io/audio/sound_chunk.h"

#include <stdint.h>

typedef struct SoundCard SoundCard;

typedef struct {
    bool plays;
    const char *device; /* a name or part of one; NULL is the default */
    const char *input;  /* NULL for none */
    double latency_s;
    bool is_latency_fixed; /* The user chose it, so it grows only if the device cannot work with it. */
    void (*fill)(float *out, int frames, double latency_s, void *context); /* [audio thread] */
    /* It gets the input, unless that is the computer's own sound. [input's audio thread] */
    void (*pass_on)(const float *in, int frames, int channels, double rate_hz, void *context);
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
/* Returns whether the input is what the computer is playing. [any thread] */
bool sound_card_hears_output(const SoundCard *card);
/* Takes the next chunk of the input. Its time is that of its end, on the machine's clock. [control thread] */
bool sound_card_next_input(SoundCard *card, SoundChunk *chunk);
