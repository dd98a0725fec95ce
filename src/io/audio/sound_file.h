/* Writes 24-bit stereo WAV or FLAC, chosen by the name. The file gets that name only when it is complete. */
#pragma once

#include "base/file.h"

#include <sndfile.h>

typedef struct {
    Draft draft;
    SNDFILE *sound;
    bool is_flac;
} SoundFile;

bool sound_file_open(SoundFile *file, const char *path, int rate_hz, int64_t frames, Error *error);

/* Takes interleaved stereo, from -1 to 1. */
bool sound_file_write(SoundFile *file, const float *samples, int frames, Error *error);

bool sound_file_commit(SoundFile *file, Error *error);
void sound_file_discard(SoundFile *file);
