/* The live audio input: a device, or a file, which goes first while it lasts. */
#pragma once

#include "app/options.h"
#include "base/recent_sound.h"
#include "io/audio/playback.h"
#include "session/session.h"

typedef struct Listening Listening;

/* The device that --audio-in names, or NULL if it names a file or was not given. */
const char *listening_device(const Options *options);

/* Call it before playback_start. */
Listening *listening_create(const Options *options, Playback *playback, Error *error);
/* Returns false if a thread is stuck, which may still use the playback. */
bool listening_destroy(Listening *listening);

/* The rest are called under the lock. [session lock] */
void listening_run(Listening *listening, Session *session);
bool listening_has_input(const Listening *listening);
/* Returns the sound that shaders draw: the audio input if there is one, and otherwise nacci's own output. */
const RecentSound *listening_recent_sound(const Listening *listening);
