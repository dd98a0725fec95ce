/* Gives a session the signals under /audio, and the beat to follow, from the sound that it is fed. [one thread at a
 * time] */
#pragma once

#include "base/recent_sound.h"
#include "io/audio/sound_chunk.h"
#include "session/session.h"

typedef struct AudioInput AudioInput;

AudioInput *audio_input_create(void);
void audio_input_destroy(AudioInput *audio_input);

/* The chunk's time is that of its end. */
void audio_input_feed(AudioInput *audio_input, Session *session, const SoundChunk *chunk);
const RecentSound *audio_input_recent_sound(const AudioInput *audio_input);
