/* A Shadertoy shader in plain files: one with the image's code, and beside it any for the common code and the
 * buffers. */
#pragma once

#include "scene/scene.h"

/* `chars` is the text of the scene's own file. */
bool shadertoy_files_read(Scene *scene, const Library *library, const char *chars, Error *error);
