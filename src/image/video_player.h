/* Plays a looping video or a camera in real time, on a thread of its own. When either fails, that is logged once, and
 * it is tried again every second. */
#pragma once

#include "image/photo.h"

typedef struct VideoPlayer VideoPlayer;

/* The photo must outlive it. */
VideoPlayer *video_player_start(const Photo *video);
/* Returns the newest frame as a mipmap, or NULL if none has come since the last call. It never waits. */
const uint8_t *video_player_take(VideoPlayer *player);
/* Asks it to stop, and returns whether it has. It never waits. */
bool video_player_stop(VideoPlayer *player);
void video_player_destroy(VideoPlayer *player);
