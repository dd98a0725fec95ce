/* Plays a sound file as the live audio input. A thread of its own reads a little ahead of the engine. */
#pragma once

#include "io/audio/playback.h"
#include "io/audio/sound_reader.h"

typedef struct FileFeed FileFeed;

/* It takes `reader`, which may be NULL, and whose start is the engine's. Call it before playback_start. */
FileFeed *file_feed_start(Playback *playback, SoundReader *reader);
/* Returns false if its thread is stuck in a read. */
bool file_feed_stop(FileFeed *feed);

/* Goes over to another file. If that cannot be read it says so, and the present one plays on. [control thread] */
void file_feed_change(FileFeed *feed, const Path *path);
/* Gives the next part that has been heard by `until_s`. [control thread] */
bool file_feed_next(FileFeed *feed, double until_s, SoundChunk *chunk);
