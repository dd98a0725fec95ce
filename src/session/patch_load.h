/* Loading another patch into a session, through its loader. A patch that cannot be read changes nothing.
 * [session lock] */
#pragma once

#include "session/session.h"

/* `folder` is as for library_find_name_or_path. */
bool session_load(Session *session, const char *folder, const char *reference, Error *error);
/* Loads the library's next patch that can be read, or with `direction` -1 its previous one. */
bool session_step_patch(Session *session, int direction, Error *error);
