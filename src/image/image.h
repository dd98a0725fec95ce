/* A picture in memory, and PNG files. */
#pragma once

#include "base/error.h"

#include <stddef.h>
#include <stdint.h>

typedef struct {
    int width, height;
} Size;

/* 8-bit sRGB, three bytes a pixel, rows from the bottom up as OpenGL has them. */
typedef struct {
    Size size;
    uint8_t *pixels;
} Image;

static inline bool size_equals(Size a, Size b) {
    return a.width == b.width && a.height == b.height;
}

static inline size_t image_bytes(Size size) {
    return (size_t)3 * (size_t)size.width * (size_t)size.height;
}

Image image_create(Size size);
void image_destroy(Image *image);
bool image_write_png(const Image *image, const char *path, Error *error);
