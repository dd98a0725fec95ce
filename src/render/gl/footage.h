/* Where the frames of a video or a camera come from while it is being shown. */
#pragma once

#include "image/video_player.h"
#include "image/video_reader.h"
#include "render/frame.h"

/* Starts zeroed. */
typedef struct {
    VideoPlayer *player; /* It is for a live picture, and the reader for a file. */
    bool is_stopping;
    double shown_s; /* on the machine's clock */
    VideoReader reader;
    double start_s; /* on the show's clock */
} Footage;

/* Gives the mipmap that this frame is to show, or NULL if that is the one it gave last. */
bool footage_advance(Footage *footage, const Photo *video, const Frame *frame, const uint8_t **pixels, Error *error);
/* Stops a player that has not been shown for a while, or at once. It never waits, and returns whether there is none. */
bool footage_rest(Footage *footage, bool at_once);
void footage_free(Footage *footage);
