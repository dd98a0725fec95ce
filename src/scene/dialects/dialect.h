/* Tells which host a shader's file was written for. Its comments have no say, except an ISF header. */
#pragma once

#include "base/library.h"

typedef enum {
    DIALECT_UNKNOWN,
    DIALECT_ISF,
    DIALECT_ISF_MAIN_IMAGE, /* It has Shadertoy's mainImage, and ISF's header or names. */
    DIALECT_SHADERTOY,
    DIALECT_SHADERTOY_EXPORT,
    DIALECT_VIEWER,
    DIALECT_FRAGMENTARIUM,
    DIALECT_FRAGMENTARIUM_OTHER, /* It has no distance function. */
} Dialect;

Dialect dialect_of(const char *chars, const char *path, const Library *library);
/* Returns where the comment begins that is the ISF header, or is meant to be. It returns NULL if there is none. */
const char *dialect_find_header(const char *chars);
/* Returns whether a file of this name is taken for a shader. */
bool dialect_knows_name(const char *path);
