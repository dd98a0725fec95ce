/* One stream to or from a sound device, through PortAudio or a sound server's own library. [one thread at a time] */
#pragma once

#include "io/audio/audio_desc.h"
#include "io/audio/audio_devices.h"

typedef struct Audio Audio;

/* This rate is used when no device names one. */
enum { USUAL_RATE_HZ = 48000 };

/* Call it between audio_devices_open and audio_devices_close. An ALSA device need not be in the list. */
Audio *audio_open(const AudioDevice *device, const AudioDesc *desc, Error *error);
bool audio_start(Audio *audio, Error *error);
/* Lets a stream that is running play out. */
void audio_stop(Audio *audio);
/* A stream on JACK can be neither stopped nor closed after the server has died. */
void audio_close(Audio *audio);

double audio_rate_hz(const Audio *audio);
const AudioDevice *audio_device(const Audio *audio);
