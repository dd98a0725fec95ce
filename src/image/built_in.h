/* nacci's own pictures, which any image input takes by name. docs/importing.md lists them. */
#pragma once

#include "image/bitmap.h"

typedef struct {
    const char *name;
    Size size;
    double (*level_at)(int x, int y, int part); /* from 0 to 1; part 3 is alpha */
    bool is_sound;
} BuiltInPicture;

/* Returns NULL if there is none of this name. */
const BuiltInPicture *built_in_picture(const char *name);
Bitmap built_in_draw(const BuiltInPicture *picture);
