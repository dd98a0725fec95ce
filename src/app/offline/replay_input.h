/* A render's audio input. */
#pragma once

#include "io/audio/audio_input.h"
#include "io/audio/sound_reader.h"

/* Starts zeroed, which is no input. */
typedef struct {
    SoundReader *reader;
    AudioInput *analysis;
    double rate_hz;
    int64_t frame; /* where the block begins */
    StereoBlock block;
} ReplayInput;

/* The file's start lies at time 0, and silence follows its end. */
bool replay_input_open(ReplayInput *input, const char *path, double rate_hz, Error *error);
void replay_input_close(ReplayInput *input);
/* Lets the session hear all that has ended by this time. The block is then the one that begins there. */
void replay_input_play_until(ReplayInput *input, Session *session, double time_s);
