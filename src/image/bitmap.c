#include "image/bitmap.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

size_t bitmap_bytes(Size size) {
    return (size_t)4 * (size_t)size.width * (size_t)size.height;
}

Bitmap bitmap_create(Size size) {
    return (Bitmap){size, memory_alloc(bitmap_bytes(size))};
}

Bitmap bitmap_create_black(Size size) {
    Bitmap bitmap = bitmap_create(size);
    bitmap_drop_alpha(&bitmap);
    return bitmap;
}

void bitmap_free(Bitmap *bitmap) {
    free(bitmap->pixels);
    *bitmap = (Bitmap){0};
}

/* `y` counts from the top, as Exif does. */
static uint8_t *pixel_at(const Bitmap *bitmap, int x, int y) {
    return bitmap->pixels + 4 * ((size_t)(bitmap->size.height - 1 - y) * (size_t)bitmap->size.width + (size_t)x);
}

void bitmap_orient(Bitmap *bitmap, int orientation) {
    /* Each says how a pixel of the upright picture is found in the stored one. */
    static const struct {
        bool swaps, mirrors_x, mirrors_y;
    } WAYS[ORIENTATION_MAX] = {{0, 0, 0}, {0, 1, 0}, {0, 1, 1}, {0, 0, 1}, {1, 0, 0}, {1, 0, 1}, {1, 1, 1}, {1, 1, 0}};
    if (orientation <= ORIENTATION_UPRIGHT || orientation > ORIENTATION_MAX) return;
    Size stored = bitmap->size;
    bool swaps = WAYS[orientation - 1].swaps;
    Bitmap upright = bitmap_create(swaps ? (Size){stored.height, stored.width} : stored);
    for (int y = 0; y < upright.size.height; y++) {
        for (int x = 0; x < upright.size.width; x++) {
            int across = swaps ? y : x, down = swaps ? x : y;
            if (WAYS[orientation - 1].mirrors_x) across = stored.width - 1 - across;
            if (WAYS[orientation - 1].mirrors_y) down = stored.height - 1 - down;
            memcpy(pixel_at(&upright, x, y), pixel_at(bitmap, across, down), 4);
        }
    }
    bitmap_free(bitmap);
    *bitmap = upright;
}

void bitmap_drop_alpha(Bitmap *bitmap) {
    const uint8_t *end = bitmap->pixels + bitmap_bytes(bitmap->size);
    for (uint8_t *pixel = bitmap->pixels; pixel < end; pixel += 4) {
        for (int part = 0; part < 3; part++) pixel[part] = (uint8_t)(pixel[part] * pixel[3] / UINT8_MAX);
        pixel[3] = UINT8_MAX;
    }
}
