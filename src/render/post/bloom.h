/* The halo round bright parts: the picture's light, halved in size again and again and summed on the way back up. */
#pragma once

#include "render/shaders/common.h"

enum { BLOOM_LEVELS_MAX = 10 };

typedef struct {
    GLuint gather_program, blur_program;
    Target levels[BLOOM_LEVELS_MAX];
} Bloom;

Bloom bloom_make(const Common *common);
void bloom_free(Bloom *bloom);

/* Returns a texture of linear light, at a quarter of `size`. */
GLuint bloom_draw(Bloom *bloom, GLuint picture, Size size);
