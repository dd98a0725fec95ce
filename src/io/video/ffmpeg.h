/* The ffmpeg program, started with an argument vector and never a shell, and fed raw frames. */
#pragma once

#include "base/file.h"
#include "image/image.h"

#include <sys/types.h>

typedef struct {
    const char *path; /* where it writes */
    const char *name; /* Its ending picks the format, and /dev/videoN is a V4L2 device. */
    Size size;
    double fps;
    const char *sound_path; /* may be NULL */
    /* Frames are timed by their arrival, and the file can be played even if it is cut short. */
    bool is_live;
} FfmpegDesc;

typedef struct {
    pid_t process;
    int frames;
    FILE *complaints;
    size_t frame_bytes;
} Ffmpeg;

bool ffmpeg_knows(const char *name);
bool ffmpeg_start(Ffmpeg *ffmpeg, const FfmpegDesc *desc, Error *error);
/* Takes an Image's pixels, and waits until they have been read. It returns false once ffmpeg has ended. */
bool ffmpeg_write(const Ffmpeg *ffmpeg, const uint8_t *pixels);
/* Ends ffmpeg's input, and waits for it. The error quotes what ffmpeg said. */
bool ffmpeg_finish(Ffmpeg *ffmpeg, Error *error);
/* Makes ffmpeg_write and ffmpeg_finish return. [any thread] */
void ffmpeg_kill(const Ffmpeg *ffmpeg);
