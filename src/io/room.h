/* The sound that nacci listens to: from a file, or from whoever feeds it. One thread at a time. */
#pragma once

#include "base/wave.h"
#include "patch/desk.h"

typedef struct Room Room;

/* With `path` NULL it waits to be fed. */
Room *room_create(const char *path, Error *error);
void room_destroy(Room *room);

/* Both give the desk the signals under /audio. */
void room_feed(Room *room, Desk *desk, const float *samples, int count, double rate_hz);
/* The file's start lies at time 0, and silence follows its end. Does nothing without a file. */
void room_play_until(Room *room, Desk *desk, double time_s);

const Wave *room_wave(const Room *room);
