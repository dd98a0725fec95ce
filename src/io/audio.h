/* One stream to or from a sound card, through PortAudio. One thread at a time. */
#pragma once

#include "base/error.h"

typedef struct Audio Audio;

/* Set one of `play` and `listen`. Both run on the [audio thread]. */
typedef struct {
    const char
        *device;    /* a name or part of one; NULL takes the first that opens, the system's default before the rest */
    double rate_hz; /* 0 takes the device's own */
    /* Fills interleaved stereo, whose first frame will be heard in `latency_s`. */
    void (*play)(float *out, int frames, double latency_s, bool has_underrun, void *context);
    void (*listen)(const float *in, int frames, int channels, double rate_hz, void *context);
    void *context;
} AudioDesc;

/* The list of devices is made afresh only when no other stream is open. */
Audio *audio_open(const AudioDesc *desc, Error *error);
bool audio_start(Audio *audio, Error *error);
/* Lets a stream that is running play out. */
void audio_stop(Audio *audio);
/* Not once JACK is lost. */
void audio_close(Audio *audio);

double audio_rate_hz(const Audio *audio);
const char *audio_device_name(const Audio *audio);

typedef struct {
    const char *name, *system;
    int channels;
    double rate_hz;
    bool is_default, is_input;
} AudioDevice;

/* Visits each device that can play, and then each that can record. */
bool audio_visit_devices(void (*visit)(const AudioDevice *device, void *context), void *context, Error *error);
