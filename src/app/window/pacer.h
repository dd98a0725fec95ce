/* Says when to start and to swap each frame, so that each refresh gets one and none waits behind another. Where the
 * swap waits for the display, that sets the pace. Elsewhere a timer keeps the swaps a refresh apart. It reads no
 * clock. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* The moments of one frame, in their order. */
typedef struct {
    double start_s;
    double drawn_s;       /* The picture is finished, off screen. */
    double buffer_free_s; /* The driver has given a back buffer. */
    double ready_s;       /* The window is drawn. */
    double swap_s, end_s; /* The swap is called, and it and a finish have returned. */
} FrameTiming;

/* Starts zeroed. */
typedef struct {
    double start_s, swap_s; /* The next frame should do neither sooner. */
    double until_seen_s;    /* It is the typical time from a frame's start until it is seen. */

    int frames_kept_waiting;
    bool queues_frames; /* The driver has been seen to wait for a back buffer, so a slow swap is only slow. */
    /* A stated rate is rounded, so the true period is measured between two times when the queue was full. */
    double stated_refresh_s, true_refresh_s, full_s;
    int64_t frames_since_full; /* 0 if there is no such time, or a frame has been late since */
} Pacer;

/* Plans the next frame. `period_s` is the time wanted between frames, and at least `refresh_s`. */
void pacer_plan(Pacer *pacer, const FrameTiming *timing, double period_s, double refresh_s);
