/* What each action does. During a load, most wait until it is over. [session lock] */
#pragma once

#include "param/message.h"
#include "session/session.h"

/* It fires on no argument or a non-zero one, so a button's release is inert; but a beat of 0 is a beat. `folder` is as
 * for library_find_name_or_path. ACTION_REMOVE_MAP needs its map, and is not run here. */
bool actions_run(Session *session, Action action, const Message *message, const char *folder, Error *error);

typedef enum { STEPPED_PATCH_OR_CUE, STEPPED_SCENE } Stepped;

/* Goes to the next one in the library or the set, or with `direction` -1 to the previous one. */
bool actions_step(Session *session, Stepped what, int direction, Error *error);
