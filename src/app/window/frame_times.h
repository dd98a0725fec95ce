/* The intervals between presented frames, in constant memory. */
#pragma once

#include <stdint.h>

enum { FRAME_TIME_BINS = 1400 };

/* Starts zeroed. */
typedef struct {
    int64_t frames;
    double last_s, longest_ms, recent_ms;
    int64_t bins[FRAME_TIME_BINS];
} FrameTimes;

void frame_times_add(FrameTimes *times, double presented_s);

/* The result is true to 1%, and is 0 before the second frame. */
double frame_times_percentile_ms(const FrameTimes *times, int percent);
