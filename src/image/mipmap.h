/* A picture with its smaller copies, each of half the sides of the one before, one after another in memory. Pixels are
 * RGBA. They are made here, and not by the driver, which would hold up a frame to do it. */
#pragma once

#include "image/image.h"

#include <stddef.h>

typedef struct {
    Size size;
    size_t offset; /* of its first byte */
} MipLevel;

/* The last level is one pixel. */
int mipmap_level_count(Size size);
MipLevel mipmap_level(Size size, int level);
size_t mipmap_bytes(Size size);
/* Works out the other levels from the first. */
void mipmap_fill(uint8_t *pixels, Size size);
