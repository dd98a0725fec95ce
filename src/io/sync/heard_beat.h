/* Keeps the transport on the beat of the audio input, and hands a performer's corrections to the tracker. [session
 * lock] */
#pragma once

#include "hearing/beat_tracker.h"
#include "session/session.h"

/* Starts zeroed. */
typedef struct {
    double aligned_s;
    double tap_s;    /* of the last tap that was handed on */
    int doublings;   /* the session's count, when it was last looked at */
    bool begins_bar; /* The beat that is nearest to the last tap is to begin a bar. */
} HeardBeat;

/* Call it after each of the tracker's ticks, with the time of that tick on the engine's clock. */
void heard_beat_follow(HeardBeat *beat, BeatTracker *tracker, Session *session, double time_s);
