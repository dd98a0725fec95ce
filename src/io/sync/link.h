/* Shares tempo and the phase of the bar with Ableton Link's peers, while /sync/follow says so. [session lock] */
#pragma once

#include "io/audio/playback.h"
#include "io/sync/link_session.h"
#include "session/session.h"

/* Starts zeroed. */
typedef struct {
    LinkSession *session;
    bool has_failed;
    double agreed_bpm, looked_s;
    int peers;
} LinkFollower;

void link_follow(LinkFollower *link, Session *session, const Playback *playback);
void link_leave(LinkFollower *link);
