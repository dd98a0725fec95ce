#include "io/sync/link_session.h"

#include <ableton/Link.hpp>

struct LinkSession : ableton::Link {
    using ableton::Link::Link;
};

LinkSession *link_session_join(double bpm, double beat, double bar_beats) {
    try {
        auto session = std::make_unique<LinkSession>(bpm);
        session->enable(true);
        auto state = session->captureAppSessionState();
        state.requestBeatAtTime(beat, session->clock().micros(), bar_beats);
        session->commitAppSessionState(state);
        return session.release();
    } catch (const std::exception &) {
        return nullptr;
    }
}

void link_session_leave(LinkSession *session) {
    delete session;
}

LinkState link_session_state(LinkSession *session, double bar_beats) {
    auto state = session->captureAppSessionState();
    return {state.tempo(), state.beatAtTime(session->clock().micros(), bar_beats),
            static_cast<int>(session->numPeers())};
}

void link_session_set_tempo(LinkSession *session, double bpm) {
    auto state = session->captureAppSessionState();
    state.setTempo(bpm, session->clock().micros());
    session->commitAppSessionState(state);
}
