/* Tables of the first 2^20 numbers, for lib/numbers.glsl. Each is made when it is first asked for, which binds it to
 * the active unit. */
#pragma once

#include "render/gl/target.h"
#include "sequence/source.h"

/* There is one for each picture of a crossfade, and one for a warm-up draw. */
enum { NUMBERS_SOURCES_KEPT = 3 };

/* Starts zeroed. */
typedef struct {
    GLuint source_textures[NUMBERS_SOURCES_KEPT], facts_texture;
    Source sources[NUMBERS_SOURCES_KEPT];
    unsigned sources_made;
} Numbers;

void numbers_free(Numbers *numbers);
GLuint numbers_source_texture(Numbers *numbers, const Source *source);
GLuint numbers_facts_texture(Numbers *numbers);
