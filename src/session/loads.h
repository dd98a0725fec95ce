/* The changes to a session that need files. */
#pragma once

#include "session/session.h"

/* `folder` is as for library_find_name_or_path. A patch that cannot be read changes nothing. */
bool session_load(Session *session, const char *folder, const char *reference, Error *error);
/* With `name` NULL, under the patch's own. Logs where it went. At most once a second, so that a stuck button cannot
 * fill the disk. */
bool session_save(Session *session, const char *name, Error *error);
/* A direction of -1 undoes, and 1 redoes. */
bool session_undo(Session *session, int direction, Error *error);
