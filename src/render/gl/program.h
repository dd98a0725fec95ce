/* Shader programs. Every pass is one fragment shader over one triangle. All of src/render needs a current OpenGL 3.3
 * context, on one thread. */
#pragma once

#include "base/vector.h"
#include "scene/glsl.h"

#include <epoxy/gl.h>

/* The program in use, and its next free texture unit. Uniforms that it lacks are ignored. */
typedef struct {
    GLuint program;
    int textures;
} Draw;

/* Returns 0 on failure. The error places the driver's complaints in their own files and lines. */
GLuint program_create(const Library *library, const Glsl *fragment, Error *error);
GLuint program_create_with_vertex(const Glsl *vertex, const Glsl *fragment, Error *error);

/* Does the same for a bundled shader that needs no scene. */
GLuint program_create_bundled(const Library *library, const char *name, Error *error);

Draw draw_begin(GLuint program);
/* Returns -1 if the program does not use it. */
GLint draw_location(const Draw *draw, const char *uniform);
bool draw_uses(const Draw *draw, const char *uniform);
void draw_int(const Draw *draw, const char *name, int value);
void draw_float(const Draw *draw, const char *name, double value);

/* `parts` is 1 to 4. */
void draw_vector(const Draw *draw, const char *name, const double *values, int parts);
void draw_matrix(const Draw *draw, const char *name, const Vector columns[3]);
void draw_texture(Draw *draw, const char *name, GLuint texture);
/* The sampler object's filter and wrapping stand in for the texture's own. */
void draw_sampled(Draw *draw, const char *name, GLuint texture, GLuint sampler);
void draw_triangle(void);
/* A vertex shader of the user's own is drawn this way. */
void draw_four_corners(void);
/* Replaces only this share of what is there. A share of 1 / n keeps a running mean. */
void draw_triangle_mixed(double share);
