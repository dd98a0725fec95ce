/* The JSON that Shadertoy exports, and that its API gives. */
#pragma once

#include "scene/scene.h"

bool shadertoy_export_read(Scene *scene, const Library *library, const char *chars, Error *error);
