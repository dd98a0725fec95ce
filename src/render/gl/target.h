/* Textures to draw into. */
#pragma once

#include "image/image.h"

#include <epoxy/gl.h>

enum { TARGET_LAYERS_MAX = 3 };

/* Set `formats`, and leave the rest zero. Storage is made on first use, and again only when the size changes. */
typedef struct {
    GLenum formats[TARGET_LAYERS_MAX];
    GLuint textures[TARGET_LAYERS_MAX];
    GLuint framebuffer, depth;
    Size size;
} Target;

typedef struct {
    GLuint texture;
    Size size;
} Picture;

/* Makes it the one drawn into, at `size`. `depth` is a renderbuffer of that size to attach, or 0. */
void target_bind(Target *target, Size size, GLuint depth);
void target_free(Target *target);

/* The format for colours that need more than eight bits: half floats, or with no GPU whole ones, which are faster. */
GLenum colour_format(void);

/* A texture that is filtered linearly and clamped at its edges, and left bound. */
GLuint texture_create(void);

/* The sides are rounded up. */
Size size_divided(Size size, int divisor);
/* A side that is a power of two grows by one. Mesa compiles a shader afresh for such a texture, which stalls a frame.
 */
Size size_off_powers_of_two(Size size);
