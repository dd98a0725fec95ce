/* The picture of a live show: the window, and one frame after another in it. [main thread] */
#pragma once

#include "app/live/runtime.h"
#include "app/window/frame_times.h"

typedef struct RenderLoop RenderLoop;

/* Opens the window and warms the first scene, so that the music need not wait for it later. */
RenderLoop *render_loop_create(Runtime *runtime, const Options *options, Catalogue *catalogue, Error *error);
/* Begins --video-out and the preview, once the runtime has started. */
bool render_loop_start_outputs(RenderLoop *loop, const Options *options, Error *error);
/* Returns false if the video output is not whole. */
bool render_loop_destroy(RenderLoop *loop);

/* Takes input, draws and presents. `brightness` is below 1 during the last fade, whose frames are not counted. It
 * returns false once the user has asked to quit. */
bool render_loop_run_frame(RenderLoop *loop, double brightness);

bool render_loop_has_gpu(const RenderLoop *loop);
const FrameTimes *render_loop_frame_times(const RenderLoop *loop);
PictureHealth render_loop_health(const RenderLoop *loop);
