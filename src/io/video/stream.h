/* The live picture on its way through ffmpeg. Frames that ffmpeg has no time for are dropped, and if it dies that is
 * logged and the show goes on. */
#pragma once

#include "image/image.h"

typedef struct VideoStream VideoStream;

enum { STREAM_FPS = 30 };

/* An earlier file of that name is kept under another. */
VideoStream *video_stream_open(const char *path, Size size, Error *error);
/* Returns false if the video is not whole. */
bool video_stream_close(VideoStream *stream);

/* Returns whether a frame would be used now. */
bool video_stream_is_due(VideoStream *stream);
void video_stream_offer(VideoStream *stream, const Image *image);
