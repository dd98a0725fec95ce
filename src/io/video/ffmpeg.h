/* Encodes video, by feeding raw frames to the ffmpeg program. */
#pragma once

#include "base/file.h"
#include "base/process.h"
#include "image/image.h"

typedef struct {
    const char *path; /* where it writes */
    const char *name; /* Its ending picks the format, and /dev/videoN is a V4L2 device. */
    Size size;        /* Its sides are even. */
    double fps;
    const char *sound_path; /* may be NULL */
    double sound_rate_hz;   /* Unless it is 0, stereo floats come through the second pipe. */
    /* The frames are ScreenPixels, and the file can be played even if it is cut short. */
    bool is_live;
} FfmpegDesc;

bool ffmpeg_knows(const char *name);
/* Returns whether it knows the name, and that is no device. */
bool ffmpeg_writes_file(const char *name);
/* Colour has half the resolution both ways, so an odd side grows by one. That is logged. */
Size ffmpeg_even_size(Size size);
/* End it with process_finish. */
bool ffmpeg_start(Process *ffmpeg, const FfmpegDesc *desc, Error *error);
/* Takes an Image's pixels, and waits until they have been read. It returns false once ffmpeg has ended. */
bool ffmpeg_write(const Process *ffmpeg, const uint8_t *pixels, Size size);
