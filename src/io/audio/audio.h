/* One stream to or from a sound device, through PortAudio. [one thread at a time] */
#pragma once

#include "io/audio/audio_devices.h"

typedef struct Audio Audio;

/* This rate is used when no device names one. */
enum { USUAL_RATE_HZ = 48000 };

/* Set one of `play` and `listen`. Both run on the [audio thread]. */
typedef struct {
    double rate_hz;   /* 0 takes the device's own */
    double latency_s; /* It is the latency to ask for, which JACK ignores. */
    /* Fills interleaved stereo, whose first frame will be heard in `latency_s`. */
    void (*play)(float *out, int frames, double latency_s, bool has_underrun, void *context);
    void (*listen)(const float *in, int frames, int channels, double rate_hz, bool has_overrun, void *context);
    void *context;
    bool is_mid_show; /* Another stream may be running. */
} AudioDesc;

/* Call it between audio_devices_open and audio_devices_close. An ALSA device need not be in the list. */
Audio *audio_open(const AudioDevice *device, const AudioDesc *desc, Error *error);
bool audio_start(Audio *audio, Error *error);
/* Lets a stream that is running play out. */
void audio_stop(Audio *audio);
/* A stream on JACK can be neither stopped nor closed after the server has died. */
void audio_close(Audio *audio);

double audio_rate_hz(const Audio *audio);
const AudioDevice *audio_device(const Audio *audio);
