/* A picture as a GPU gives it fastest: blue, green, red and a spare byte, with the bottom row first. */
#pragma once

#include "image/image.h"

typedef struct {
    Size size;
    const uint8_t *bytes;
} ScreenPixels;

static inline size_t screen_pixels_bytes(Size size) {
    return (size_t)4 * (size_t)size.width * (size_t)size.height;
}

/* `y` counts from the top. */
static inline const uint8_t *screen_pixels_row(ScreenPixels pixels, int y) {
    return pixels.bytes + screen_pixels_bytes((Size){pixels.size.width, pixels.size.height - 1 - y});
}
