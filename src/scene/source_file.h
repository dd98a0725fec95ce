/* Splits a shader's file into its header and its code. */
#pragma once

#include "scene/scene.h"

/* Fills in the header, the body, the vertex shader beside it and `is_shadertoy`. A Shadertoy file needs no header, and
 * gets an image input for each channel that it names. `*header_line` is where the header begins. */
bool source_file_read(Scene *scene, const Library *library, int *header_line, Error *error);
