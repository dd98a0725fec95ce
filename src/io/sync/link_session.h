/* The few calls of Ableton Link that nacci needs, for C. Link comes without its own wrapper. */
#pragma once

#ifdef __cplusplus
extern "C" {
#endif

typedef struct LinkSession LinkSession;

typedef struct {
    double bpm, beat; /* These are the values at this moment. */
    int peers;
} LinkState;

/* Begins to look for peers. It returns NULL if that fails. */
LinkSession *link_session_join(double bpm, double beat, double bar_beats);
void link_session_leave(LinkSession *session);
LinkState link_session_state(LinkSession *session, double bar_beats);
void link_session_set_tempo(LinkSession *session, double bpm);

#ifdef __cplusplus
}
#endif
