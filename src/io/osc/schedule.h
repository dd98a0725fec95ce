/* Messages from bundles that are timed ahead, held until they are due. */
#pragma once

#include "io/osc/udp.h"

enum { SCHEDULE_MESSAGE_MAX = 4096, SCHEDULE_BYTES_MAX = 4 << 20, SCHEDULE_AHEAD_MAX_S = 3600 };

typedef struct {
    double due_s;
    Peer sender;
    size_t size;
    unsigned char bytes[];
} Scheduled;

/* Starts zeroed. */
typedef struct {
    Scheduled *waiting[SCHEDULE_MESSAGE_MAX]; /* the soonest last */
    int count;
    size_t bytes;
} Schedule;

void schedule_free(Schedule *schedule);

/* Copies the message. It returns false if the schedule is full. */
bool schedule_add(Schedule *schedule, double due_s, const Peer *sender, const void *bytes, size_t size);

/* The next message that is due, which the caller frees, or NULL. Those due together come in the order they arrived. */
Scheduled *schedule_take(Schedule *schedule, double now_s);
