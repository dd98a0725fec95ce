/* Sends the live picture wherever else it is wanted: to --video-out, and to the panel's preview. [main thread] */
#pragma once

#include "app/live/runtime.h"
#include "io/video/pipewire_source.h"
#include "io/video/stream.h"
#include "render/post/read_back.h"

/* Starts zeroed. */
typedef struct {
    Size video_size;
    VideoStream *stream;
    PipewireSource *source;
    Preview *preview;
    ReadBack video, small;
    double video_tick, preview_tick; /* of their rates, at which each was last asked for */
} PictureOut;

/* Call it once the runtime has started. */
bool picture_out_open(PictureOut *out, const Options *options, Runtime *runtime, Error *error);
/* Returns false if a video is not whole. */
bool picture_out_close(PictureOut *out);

/* Asks the GPU for the picture of this time, if anything wants it. */
void picture_out_ask(PictureOut *out, const Common *common, Picture picture, double time_s);
/* Passes on whatever has arrived. */
void picture_out_collect(PictureOut *out);
