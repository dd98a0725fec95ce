/* The connections other than OSC: MIDI in and out, and Link. */
#pragma once

#include "app/options.h"
#include "io/audio/playback.h"
#include "session/session.h"

typedef struct Controllers Controllers;

Controllers *controllers_create(const Options *options);
void controllers_start(Controllers *controllers, Playback *playback, const Session *session, double end_s);
/* Ends every MIDI note. It returns false if a port could not be closed. */
bool controllers_destroy(Controllers *controllers);

/* The rest are called under the lock. [session lock] */
void controllers_run(Controllers *controllers, Session *session);
void controllers_describe(Controllers *controllers, const Session *session, json_t *status);
