/* A sound file of any kind, read from its start as stereo blocks at any rate. [one thread at a time] */
#pragma once

#include "base/error.h"
#include "synth/block.h"

typedef struct SoundReader SoundReader;

SoundReader *sound_reader_open(const char *path, Error *error);
void sound_reader_close(SoundReader *reader);
/* Once the file is over it gives silence and returns false. If ffmpeg has failed, that is logged once. */
bool sound_reader_next(SoundReader *reader, double rate_hz, StereoBlock *block);
/* Reads a file through, since not every kind states its length. */
bool sound_reader_measure(const char *path, double *length_s, Error *error);
