/* Drives the engine with no clock, to give the picture's values at any moment of a patch; and a renderer with no window
 * to draw them. */
#pragma once

#include "patch/patch.h"
#include "render/renderer.h"

enum { OFFLINE_RATE_HZ = 48000 };

typedef struct Offline Offline;

/* The patch must outlive it. */
Offline *offline_create(const Patch *patch, Error *error);
void offline_destroy(Offline *offline);

Renderer *offline_renderer(Offline *offline);

/* Fills in the frame's scene and picture for its time, which never goes back. False if interrupted on the way. */
bool offline_seek(Offline *offline, Frame *frame, Error *error);

/* The same for a file: a moment for each sample, spread over the time that the shutter is open. */
bool offline_expose(Offline *offline, Frame *frame, Error *error);
/* Saves the last picture drawn. */
bool offline_save_png(const Offline *offline, const char *path, Error *error);
