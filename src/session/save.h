/* Saving a session's patch among the user's, through its loader. [session lock] */
#pragma once

#include "session/session.h"

/* With `name` NULL it uses the patch's own. A name that is taken gets a number, so nothing is replaced or hidden, and
 * the log says where it went. It saves at most once a second, so that a stuck button cannot fill the disk. */
bool session_save(Session *session, const char *name, Error *error);
