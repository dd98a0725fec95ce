#include "io/sync/heard_beat.h"

#include "base/maths.h"

static const double ALIGN_INTERVAL_S = 0.2, FRESH_TAP_S = 0.3;
enum { LEAST_TAPS_FOR_TEMPO = 3 };

static void take_corrections(HeardBeat *beat, BeatTracker *tracker, const Session *session) {
    if (session->doublings != beat->doublings)
        beat_tracker_scale(tracker, exp2(clamp(session->doublings - beat->doublings, -2, 2)));
    beat->doublings = session->doublings;
    bool is_tapped = session->taps_s[0] != beat->tap_s && session->now_s - session->taps_s[0] < FRESH_TAP_S;
    beat->tap_s = session->taps_s[0];
    if (!is_tapped) return;
    beat_tracker_tap(tracker, session->tap_count >= LEAST_TAPS_FOR_TEMPO ? session_tapped_bpm(session) : 0);
    beat->begins_bar = session->tap_count == 1;
    beat->aligned_s = -INFINITY;
}

void heard_beat_follow(HeardBeat *beat, BeatTracker *tracker, Session *session, double time_s) {
    take_corrections(beat, tracker, session);
    const Values *values = &session->patch->values;
    if ((Follow)values->setup.follow != FOLLOW_AUDIO || session->replaying || tracker->bpm == 0 ||
        time_s - beat->aligned_s < ALIGN_INTERVAL_S)
        return;
    beat->aligned_s = time_s;
    time_s += values->setup.sync_latency_s;
    const TransportValues *transport = &values->music.transport;
    double own = session->heard.song_beat + (time_s - session->now_s) * transport->bpm / 60,
           bpm = round(100 * tracker->bpm) / 100;
    double goal = own + remainder(tracker->phase - own, 1);
    if (beat->begins_bar) goal -= remainder(round(goal), transport->beats_per_bar);
    beat->begins_bar = false;
    if (bpm != transport->bpm) patch_set_at(session->patch, "/transport/bpm", bpm);
    if (transport->play != 0) session_align(session, goal, time_s);
}
