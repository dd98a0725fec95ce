/* The source's values, and the facts of arithmetic, for the numbers up to 2^20. */
#pragma once

#include "render/target.h"
#include "sequence/source.h"

/* Starts zeroed. */
typedef struct {
    GLuint source_texture, facts_texture;
    Source source;
} Numbers;

void numbers_free(Numbers *numbers);
GLuint numbers_source_texture(Numbers *numbers, const Source *source);
GLuint numbers_facts_texture(Numbers *numbers);
