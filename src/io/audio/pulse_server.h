/* The sources and sinks of PulseAudio, or of PipeWire through its PulseAudio server, which PortAudio does not list. */
#pragma once

#include "io/audio/audio_devices.h"

/* This input is whatever the default sink is playing. */
#define SYSTEM_SOUND "system"

typedef struct {
    struct pa_threaded_mainloop *loop;
    struct pa_context *context;
} PulseLink;

/* Adds nothing if there is no such server. */
void pulse_add_devices(bool is_input, AudioDevices *devices);

/* It starts no server, and gives up on one that does not answer. On success the loop's lock is held. */
bool pulse_connect(PulseLink *link, Error *error);
/* Call it with the lock held. */
void pulse_disconnect(PulseLink *link);
/* Lets the loop run for a moment. It returns false once it is too long since `began_s`. */
bool pulse_wait(const PulseLink *link, double began_s);
/* SYSTEM_SOUND stands for the monitor of this sink. */
void pulse_find_default_sink(const PulseLink *link, char name[AUDIO_NAME_BYTES]);
