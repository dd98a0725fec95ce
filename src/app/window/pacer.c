#include "app/window/pacer.h"

#include "base/maths.h"

/* A call that takes longer than this was waiting for the display. */
static const double WAIT_S = 0.001;
/* How far a stated rate can be from the true one. */
static const double ROUNDING = 0.01;
enum { FRAMES_TO_BE_SURE = 3 };

/* A refresh has just freed a buffer, and two frames are still to be shown. The next swap comes after them, half way
 * between two refreshes. */
static void drain_queue(Pacer *pacer, double full_s) {
    double measured_s = pacer->frames_since_full > 0 ? (full_s - pacer->full_s) / (double)pacer->frames_since_full : 0;
    if (fabs(measured_s / pacer->stated_refresh_s - 1) < ROUNDING) pacer->true_refresh_s = measured_s;
    pacer->queues_frames = true;
    pacer->full_s = full_s;
    pacer->frames_since_full = 1;
    pacer->frames_kept_waiting = 0;
    pacer->start_s = full_s + 1.5 * pacer->true_refresh_s;
    pacer->swap_s = pacer->start_s + pacer->true_refresh_s;
}

static void follow_timer(Pacer *pacer, const FrameTiming *timing) {
    /* Waiting for a buffer does not make a frame miss its refresh, since others are queued before it. */
    bool is_late = timing->ready_s - (timing->buffer_free_s - timing->drawn_s) > pacer->swap_s;
    if (pacer->frames_since_full > 0) pacer->frames_since_full = is_late ? 0 : pacer->frames_since_full + 1;
    pacer->start_s = fmax(pacer->swap_s, timing->ready_s);
    pacer->swap_s = pacer->start_s + pacer->true_refresh_s;
}

/* At the display's rate the timer runs a little fast, so that it only matters if the swap was no wait after all. */
static void follow_swap(Pacer *pacer, const FrameTiming *timing, double period_s) {
    if (period_s <= pacer->stated_refresh_s) period_s *= 1 - ROUNDING;
    pacer->start_s = fmax(pacer->start_s + period_s, timing->end_s);
    pacer->swap_s = 0;
    pacer->frames_since_full = 0;
}

void pacer_plan(Pacer *pacer, const FrameTiming *timing, double period_s, double refresh_s) {
    if (refresh_s != pacer->stated_refresh_s)
        *pacer = (Pacer){.until_seen_s = refresh_s, .stated_refresh_s = refresh_s, .true_refresh_s = refresh_s};
    /* A slow frame cannot fill a queue, so what kept it waiting was a busy machine. */
    bool was_kept_waiting =
        timing->buffer_free_s - timing->drawn_s > WAIT_S && timing->drawn_s - timing->start_s < refresh_s;
    bool has_swap_waited = timing->end_s - timing->swap_s > WAIT_S && !pacer->queues_frames;
    pacer->frames_kept_waiting = was_kept_waiting ? pacer->frames_kept_waiting + 1 : 0;
    double until_seen_s = timing->end_s - timing->start_s + (has_swap_waited ? 0 : refresh_s / 2);
    pacer->until_seen_s = lerp(pacer->until_seen_s, until_seen_s, 0.05);
    if (pacer->frames_kept_waiting >= FRAMES_TO_BE_SURE)
        drain_queue(pacer, timing->buffer_free_s);
    else if (has_swap_waited || period_s > refresh_s)
        follow_swap(pacer, timing, period_s);
    else
        follow_timer(pacer, timing);
}
