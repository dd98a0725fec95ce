/* What each action does. */
#pragma once

#include "param/message.h"
#include "session/session.h"

/* It fires on no argument or a non-zero one, so a button's release is inert; but a beat of 0 is a beat. `folder` is as
 * for library_find_name_or_path. ACTION_REMOVE_MAP needs its map, and is not run here. */
bool actions_run(Session *session, Action action, const Message *message, const char *folder, Error *error);
