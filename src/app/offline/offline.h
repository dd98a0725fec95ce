/* A replay's picture at any moment, and a renderer with no window to draw it. */
#pragma once

#include "app/offline/replay.h"
#include "render/renderer.h"

typedef struct Offline Offline;

/* The source must have been through replay_survey, and must outlive the result. */
Offline *offline_create(const ReplaySource *source, Error *error);
void offline_destroy(Offline *offline);

/* For all three, the frame's time never goes back. */
bool offline_warm(Offline *offline, Frame *frame, Error *error);
/* Draws the frame as the window would. */
bool offline_draw_live(Offline *offline, Frame *frame, Error *error);
/* Draws the frame for a file, with its samples spread over the time that the shutter is open. */
bool offline_expose(Offline *offline, Frame *frame, Error *error);

/* The last picture drawn. Valid until the next call. */
const Image *offline_image(Offline *offline);
