/* The sound card, through PortAudio. */
#pragma once

#include "base/error.h"

#include <stdint.h>

typedef struct Audio Audio;

/* Fills interleaved stereo, whose first frame will be heard in `latency_s`. [audio thread] */
typedef void (*AudioCallback)(float *out, int frames, double latency_s, void *context);

/* `device` is a name or part of one; NULL takes the first that opens, the system's default before the rest. */
Audio *audio_open(const char *device, AudioCallback callback, void *context, Error *error);
bool audio_start(Audio *audio, Error *error);

/* Not for a stream that has stalled: with its server gone, PortAudio can hang or abort here. */
void audio_close(Audio *audio);

/* The device's own rate. */
double audio_rate_hz(const Audio *audio);
const char *audio_device_name(const Audio *audio);

/* [any thread] */
int64_t audio_underruns(const Audio *audio);

typedef struct {
    const char *name, *system;
    int channels;
    double rate_hz;
    bool is_default;
} AudioDevice;

/* Visits each device that can play. */
bool audio_visit_devices(void (*visit)(const AudioDevice *device, void *context), void *context, Error *error);
