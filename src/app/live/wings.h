/* Keeps a new picture off the stage until its shaders are ready, and has those that may be needed compiled ahead.
 * [main thread] */
#pragma once

#include "app/live/show.h"
#include "app/reels.h"
#include "base/log.h"
#include "render/renderer.h"

/* Set `renderer`, and leave the rest zero. */
typedef struct {
    Renderer *renderer;
    Reels *reels;
    double revision;
    unsigned loads;
    Cast cast; /* the last that was let on */
    unsigned sets_read;
    int cues_prepared;
    Error said;
} Wings;

/* Waits for the first picture's shaders. Call it before the renderer goes into the background. */
bool wings_open(Wings *wings, const Desk *desk, const Settings *settings, Error *error);
void wings_prepare_library(Wings *wings, Catalogue *catalogue);
void wings_free(Wings *wings);

/* Under the desk's lock. A shader that does not compile is taken off the desk again, so that the knobs go on moving the
 * picture that is seen. */
void wings_follow(Wings *wings, Desk *desk, const Settings *settings);
