/* The sound that nacci listens to: from a file, or from whoever feeds it. [one thread at a time] */
#pragma once

#include "base/recent_sound.h"
#include "session/session.h"

typedef struct AudioInput AudioInput;

/* With `path` NULL it waits to be fed. */
AudioInput *audio_input_create(const char *path, Error *error);
void audio_input_destroy(AudioInput *audio_input);

/* Both give the session the signals under /audio. */
void audio_input_feed(AudioInput *audio_input, Session *session, const float *samples, int count, double rate_hz);
/* The file's start lies at time 0, and silence follows its end. Does nothing without a file. */
void audio_input_play_until(AudioInput *audio_input, Session *session, double time_s);

const RecentSound *audio_input_recent_sound(const AudioInput *audio_input);
