/* The palette's whole loop as a texture, for lib/palette.glsl. */
#pragma once

#include "param/picture_values.h"

#include <epoxy/gl.h>

/* Starts zeroed. */
typedef struct {
    GLuint texture;
    int size;
    float colours[PALETTE_COLOUR_MAX + 1][4]; /* After `size` of them comes the first again. */
} PaletteTable;

void palette_table_free(PaletteTable *table);
/* Uploads the colours only if they have changed. This may bind the texture. */
void palette_table_update(PaletteTable *table, const LookValues *look);
