/* The show's sound output or input. When its device is lost it goes back to the one that was chosen, or to the default.
 * It is for one thread at a time, except where a function is tagged. */
#pragma once

#include "io/audio/audio.h"

#include <stdatomic.h>

/* Set the first four, and leave the rest zero. */
typedef struct {
    AudioDesc desc;
    const char *name; /* of a device, or part of one; NULL or "default" for the default */
    bool is_input;
    bool is_latency_fixed; /* The user chose it, so it grows only if the device cannot work with it at all. */

    Audio *audio;        /* NULL while there is no device */
    AudioDevice home;    /* the device to go back to */
    bool is_standing_in; /* `audio` is on another device than `home`. */
    double lost_s, retry_s, search_s;
    _Atomic double called_s; /* when the callback last did its work; 0 if it has not since the stream was opened */
    _Atomic double stalls_at_s;
    atomic_int xruns; /* underruns or overruns since the last look */
    int recent_xruns;
    double first_xrun_s;
    int silent_frames; /* still to be played before the music */
} AudioLine;

/* Opens a device from PortAudio's list. With no name, that is the first that opens. */
bool audio_line_open(AudioLine *line, Error *error);
bool audio_line_start(AudioLine *line);
/* A stream whose JACK server has died is left as it is, since closing it would hang. */
void audio_line_close(AudioLine *line);

/* Call it often. It closes a device that has stopped, and goes back to `home` when that opens. */
void audio_line_recover(AudioLine *line);
/* Opens the device again with twice the latency if it keeps running dry or over, and then returns true. */
bool audio_line_grow(AudioLine *line);
/* Returns whether there has been no device for so long that it is time to try audio_line_open again. */
bool audio_line_wants_search(AudioLine *line);

/* Call it in each callback. It returns false while an output should still play silence. [audio thread] */
bool audio_line_note_callback(AudioLine *line, int frames, bool has_xrun);
/* Returns whether the callback is doing its work. [any thread] */
bool audio_line_is_running(const AudioLine *line);
