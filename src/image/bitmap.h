/* RGBA pixels, with the bottom row first. */
#pragma once

#include "image/image.h"

#include <stddef.h>

/* Starts zeroed. */
typedef struct {
    Size size;
    uint8_t *pixels;
} Bitmap;

/* Exif numbers the eight ways in which a picture can be stored from 1. */
enum { ORIENTATION_UPRIGHT = 1, ORIENTATION_FLIPPED = 4, ORIENTATION_MAX = 8 };

size_t bitmap_bytes(Size size);
/* It is transparent. */
Bitmap bitmap_create(Size size);
Bitmap bitmap_create_black(Size size);
void bitmap_free(Bitmap *bitmap);
/* Turns and mirrors a picture that was stored in this way, so that it stands upright. */
void bitmap_orient(Bitmap *bitmap, int orientation);
/* Lays it over black. */
void bitmap_drop_alpha(Bitmap *bitmap);
