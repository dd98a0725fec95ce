/* Beginning a session, moving its time on, and ending it. */
#pragma once

#include "session/session.h"

/* Takes the patch. If that lists cues, the first of them plays. */
Session *session_create(Patch *patch, Overrides overrides);
void session_destroy(Session *session);

/* Runs what goes by time: finished loads, cues, glides and undo steps. `now_s` is on the engine's clock. */
void session_tick(Session *session, double now_s);
