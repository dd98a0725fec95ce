#include "app/window/frame_times.h"

#include "base/maths.h"

static const double FIRST_BIN_MS = 0.1, BIN_RATIO = 1.01;

void frame_times_add(FrameTimes *times, double presented_s) {
    double interval_ms = 1000 * (presented_s - times->last_s);
    times->last_s = presented_s;
    if (times->frames++ == 0) return;
    times->longest_ms = fmax(times->longest_ms, interval_ms);
    times->recent_ms = lerp(times->recent_ms, interval_ms, times->frames == 2 ? 1 : 0.1);
    times->bins[(int)clamp(ceil(log(interval_ms / FIRST_BIN_MS) / log(BIN_RATIO)), 0, FRAME_TIME_BINS - 1)]++;
}

double frame_times_percentile_ms(const FrameTimes *times, int percent) {
    int64_t wanted = ((times->frames - 1) * percent + 99) / 100, seen = 0;
    int bin = 0;
    while (bin < FRAME_TIME_BINS - 1 && (seen += times->bins[bin]) < wanted) bin++;
    return fmin(FIRST_BIN_MS * pow(BIN_RATIO, bin), times->longest_ms);
}
