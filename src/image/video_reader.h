/* Gives any frame of a looping video exactly, however long that takes. [one thread at a time] */
#pragma once

#include "base/process.h"
#include "image/photo.h"

/* Starts zeroed. */
typedef struct {
    Process decoder;
    int64_t frames_read;
    int64_t frame_count; /* It is 0 until the end has been seen. */
    uint8_t *pixels;     /* They are a mipmap of the last frame that was read. */
} VideoReader;

/* Reads the frame that is showing `time_s` after the video's start. */
bool video_reader_seek(VideoReader *reader, const Photo *video, double time_s, bool *has_changed, Error *error);
void video_reader_free(VideoReader *reader);
