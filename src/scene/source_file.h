/* Splits a shader's file into its header and its code. */
#pragma once

#include "scene/scene.h"

/* Fills in the header, the body, the vertex shader beside it, `has_main_image` and `foreign`. A file in another dialect
 * gets a header made for it. `*header_line` is where the header begins. */
bool source_file_read(Scene *scene, const Library *library, int *header_line, Error *error);
