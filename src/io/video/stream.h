/* The live picture and sound on their way through ffmpeg. Both are timed by the engine's clock, so they stay together.
 * If ffmpeg dies, that is logged and the show goes on. */
#pragma once

#include "image/screen_pixels.h"
#include "io/audio/playback.h"

typedef struct VideoStream VideoStream;

enum { STREAM_FPS = 30 };

/* An earlier file of that name is kept under another. The sound goes in if the playback is recorded. */
VideoStream *video_stream_open(const char *path, Size size, Playback *playback, Error *error);
/* Returns false if the video is not whole. */
bool video_stream_close(VideoStream *stream);

bool video_stream_is_open(const VideoStream *stream);
void video_stream_offer(VideoStream *stream, ScreenPixels pixels);
