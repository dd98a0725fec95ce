/* Shaders that declare their own uniforms and have a plain main: those of glslViewer, The Book of Shaders and GLSL
 * Sandbox. */
#pragma once

#include "scene/scene.h"

bool viewer_read(Scene *scene, const Library *library, const char *chars, Error *error);
