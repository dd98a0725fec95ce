/* The sound devices that PortAudio knows. [one thread at a time] */
#pragma once

#include "base/error.h"

enum { AUDIO_DEVICE_MAX = 128, AUDIO_NAME_BYTES = 256 };

/* Plain data, so it outlasts the list that it came from. */
typedef struct {
    char name[AUDIO_NAME_BYTES], system[64];
    /* ALSA's own name for it, which opens it even when PortAudio's list is out of date; empty on other systems. */
    char pcm[AUDIO_NAME_BYTES];
    /* Only a device of PulseAudio or PipeWire has these. */
    char pulse_name[AUDIO_NAME_BYTES], description[AUDIO_NAME_BYTES];
    bool is_monitor; /* It gives what an output is playing. */
    int channels;
    double rate_hz;
    bool is_default, is_input, is_jack;
} AudioDevice;

typedef struct {
    AudioDevice at[AUDIO_DEVICE_MAX];
    int count;
} AudioDevices;

/* Has sound servers show nacci under its own name, and keeps their libraries' complaints off the terminal. Call it
 * before any thread is started, since it changes the environment. */
void audio_devices_prepare(void);

/* PortAudio makes its list in the first of these, and keeps it until the second. Streams are open only between them.
 * Neither may be called after the JACK server has died. */
bool audio_devices_open(Error *error);
void audio_devices_close(void);

/* In the order in which they should be tried: the default, then sound servers, then the rest. */
void audio_devices_list(bool is_input, AudioDevices *devices);
/* The device of this name, or else the first with it in its name or description. The error names the nearest. */
const AudioDevice *audio_devices_find(const AudioDevices *devices, const char *name, Error *error);
/* ALSA's default, whether or not it is there now. */
AudioDevice audio_default_device(bool is_input);
/* PortAudio's index for it, or -1 if it is not in the list. */
int audio_device_index(const AudioDevice *device);

/* Visits each device that can play, and then each that can record, with the sound server's own. */
bool audio_visit_devices(void (*visit)(const AudioDevice *device, void *context), void *context, Error *error);
