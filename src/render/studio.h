/* All that one OpenGL context needs before it can draw, and an understudy that tries shaders out of sight. */
#pragma once

#include "render/stack.h"

typedef struct {
    GLuint vertex_array;
    ScenePrograms programs;
    Numbers numbers;
    Stack *understudy;
    Values values;
    Source source;
} Studio;

Studio *studio_create(const Library *library, Error *error);
void studio_destroy(Studio *studio);

/* Makes one of the small draws of compiled_rehearsals_needed. */
void studio_rehearse(Studio *studio, Compiled *compiled, int step);
/* The same for the programs that need no scene, in each way that they can follow this one. */
void studio_rehearse_common(Studio *studio, Compiled *compiled);
