/* Setting the values that name a shader, a picture, a tuning, a palette file or a sound, through the session's loader.
 * [session lock] */
#pragma once

#include "session/session.h"

/* A pattern may match every shader slot, the scale, each layer's palette, and every picture and sound. */
enum { FILE_TARGET_MAX = SHADER_SLOT_COUNT + 1 + LAYER_COUNT + PHOTO_COUNT + SOUND_COUNT };

/* One value for one or more addresses. */
typedef struct {
    Ref refs[FILE_TARGET_MAX];
    int count;
    double number; /* Unless it is NaN, a layer gets the scene with the nearest NUMBER and not the one of that name. */
} FileTargets;

/* `folder` is as for library_find_name_or_path. It fails only if none of the targets takes the value. */
bool session_load_value(Session *session, const FileTargets *targets, const char *text, const char *folder,
                        Error *error);
/* Gives the first layer the library's next scene that can be read, or with `direction` -1 its previous one. */
bool session_step_scene(Session *session, int direction, Error *error);
