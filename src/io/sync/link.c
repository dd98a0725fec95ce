#include "io/sync/link.h"

#include "base/log.h"
#include "base/maths.h"

#ifdef NACCI_HAS_LINK
static const double LOOK_INTERVAL_S = 0.1;
/* The music may skip ahead by this many beats. Otherwise it waits for the bar to come round. */
static const double LONGEST_SKIP = 0.25;

void link_leave(LinkFollower *link) {
    link_session_leave(link->session);
    *link = (LinkFollower){0};
}

static void join(LinkFollower *link, const Session *session) {
    const TransportValues *transport = &session->patch->values.music.transport;
    link->agreed_bpm = transport->bpm;
    link->session = link_session_join(transport->bpm, session->heard.song_beat, transport->beats_per_bar);
    link->has_failed = !link->session;
    if (link->has_failed) log_line("Ableton Link cannot start");
}

void link_follow(LinkFollower *link, Session *session, const Playback *playback) {
    const TransportValues *transport = &session->patch->values.music.transport;
    bool is_wanted = (Follow)session->patch->values.setup.follow == FOLLOW_LINK;
    if (!is_wanted && (link->session || link->has_failed)) link_leave(link);
    if (is_wanted && !link->session && !link->has_failed && session->now_s >= 0) join(link, session);
    if (!link->session || (session->now_s - link->looked_s < LOOK_INTERVAL_S && transport->bpm == link->agreed_bpm))
        return;
    link->looked_s = session->now_s;
    if (transport->bpm != link->agreed_bpm) link_session_set_tempo(link->session, transport->bpm);
    LinkState state = link_session_state(link->session, transport->beats_per_bar);
    double time_s = playback_heard_s(playback) + session->patch->values.setup.sync_latency_s;
    if (state.peers != link->peers) log_line("Link has %d other peer(s)", state.peers);
    link->peers = state.peers;
    if (fabs(state.bpm - transport->bpm) > 5e-3)
        patch_set_at(session->patch, "/transport/bpm", round(100 * state.bpm) / 100);
    link->agreed_bpm = transport->bpm;
    double own = session->heard.song_beat + (time_s - session->now_s) * transport->bpm / 60,
           bar = transport->beats_per_bar;
    if (transport->play != 0)
        session_align(session, own + LONGEST_SKIP - bar * fraction_of((own + LONGEST_SKIP - state.beat) / bar), time_s);
}
#else
void link_leave(LinkFollower *link) {
    *link = (LinkFollower){0};
}

void link_follow(LinkFollower *link, Session *session, const Playback *playback) {
    (void)playback;
    bool is_wanted = (Follow)session->patch->values.setup.follow == FOLLOW_LINK;
    if (is_wanted && !link->has_failed) log_line("this nacci was built without Ableton Link");
    link->has_failed = is_wanted;
}
#endif
