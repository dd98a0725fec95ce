/* The connections other than OSC: MIDI in and out, Link, and the audio input. */
#pragma once

#include "app/options.h"
#include "base/recent_sound.h"
#include "io/audio/playback.h"
#include "session/session.h"

typedef struct Controllers Controllers;

Controllers *controllers_create(const Options *options, Error *error);
void controllers_start(Controllers *controllers, Playback *playback, const Session *session, double end_s);
/* Ends every MIDI note. It returns false if a port could not be closed. */
bool controllers_destroy(Controllers *controllers);

/* The rest are called under the lock. [session lock] */
void controllers_run(Controllers *controllers, Session *session);
/* Returns the sound that shaders draw: the audio input if there is one, and otherwise nacci's own output. */
const RecentSound *controllers_recent_sound(const Controllers *controllers);
void controllers_describe(Controllers *controllers, const Session *session, json_t *status);

/* The device that --audio-in names, or NULL if it names a file or was not given. */
const char *controllers_input_device(const Options *options);
