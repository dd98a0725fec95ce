/* The picture of a live show: the window, and one frame after another in it. [main thread] */
#pragma once

#include "app/live/frame_times.h"
#include "app/live/show.h"

typedef struct Stage Stage;

/* Opens the window and warms the first scene, so that the music need not wait for it later. */
Stage *stage_create(Show *show, const Options *options, Catalogue *catalogue, Error *error);
/* False if the video output is not whole. */
bool stage_destroy(Stage *stage);

/* Takes input, draws and presents. `brightness` is below 1 during the last fade, whose frames are not counted. False
 * once the user has asked to quit. */
bool stage_run_frame(Stage *stage, double brightness);

bool stage_has_gpu(const Stage *stage);
const FrameTimes *stage_frame_times(const Stage *stage);
PictureHealth stage_health(const Stage *stage);
