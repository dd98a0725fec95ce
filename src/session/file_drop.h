/* Does the obvious thing with a file that is dropped on the window. [session lock] */
#pragma once

#include "session/session.h"

/* A patch loads. A shader becomes the scene, or an effect if it is a filter. A picture or a video goes to the scene's
 * input. A sound is left in the session's `dropped_sound`. */
bool session_drop_file(Session *session, const char *path, Error *error);
