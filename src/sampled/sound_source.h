/* A sound file, open for reading. What libsndfile cannot decode, such as M4A or the sound of a video, comes through
 * ffmpeg. */
#pragma once

#include "base/process.h"

#include <sndfile.h>

/* Starts zeroed. */
typedef struct {
    SNDFILE *file;
    SF_INFO info;
    Process decoder;
    FILE *decoded;
} SoundSource;

/* With `most_bytes` 0 it is decoded as it is read, and its length may be unknown. Otherwise its length is known, and
 * decoding stops a little past that many bytes of floats. The error gives the cause alone. */
bool sound_source_open(SoundSource *source, const char *path, size_t most_bytes, Error *error);
void sound_source_close(SoundSource *source);
