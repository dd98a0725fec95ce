/* Fragmentarium's fractals, which become solids on nacci's own tracer. */
#pragma once

#include "scene/scene.h"

/* `chars` is the text of the scene's own file. */
bool fragmentarium_read(Scene *scene, const Library *library, const char *chars, Error *error);
