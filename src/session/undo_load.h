/* Putting a session's patch back to a state in its history, through its loader. [session lock] */
#pragma once

#include "session/session.h"

/* A direction of -1 undoes, and 1 redoes. */
bool session_undo(Session *session, int direction, Error *error);
