/* All that one OpenGL context needs before it can draw, and a stack of its own for warm-up draws. */
#pragma once

#include "render/stack.h"

typedef struct {
    GLuint vertex_array;
    ProgramCache cache;
    Numbers numbers;
    PhotoTextures photo_textures;
    Stack *warm_up_stack;
    Photo warm_up_photo;
    Values values;
    Source source;
} GlResources;

GlResources *gl_resources_create(const Library *library, Error *error);
void gl_resources_destroy(GlResources *resources);

/* Makes one of the small draws of variant_programs_warm_up_steps. */
void gl_resources_warm_up(GlResources *resources, VariantPrograms *programs, int step);
/* Draws a small picture with these values, so that the driver compiles just what they need. */
void gl_resources_warm_up_picture(GlResources *resources, const PatchAssets *assets, const PictureValues *values);
