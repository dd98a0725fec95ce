#include "image/photo.h"

#include "base/memory.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>

static bool read_png(const char *path, Image *image, Error *error) {
    png_image png = {.version = PNG_IMAGE_VERSION};
    if (!png_image_begin_read_from_file(&png, path)) return error_set(error, "cannot read %s: %s", path, png.message);
    if (png.width > PHOTO_SIDE_MAX || png.height > PHOTO_SIDE_MAX) {
        png_image_free(&png);
        return error_set(error, "%s is larger than %d pixels a side", path, PHOTO_SIDE_MAX);
    }
    png.format = PNG_FORMAT_RGB;
    png.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
    *image = image_create((Size){(int)png.width, (int)png.height});
    const png_color black = {0};
    if (png_image_finish_read(&png, &black, image->pixels, -3 * image->size.width, NULL)) return true;
    image_destroy(image);
    return error_set(error, "cannot read %s: %s", path, png.message);
}

const Photo *photo_read(Photo **kept, const char *path, Error *error) {
    Photo read = {path_absolute(path), .next = *kept};
    for (const Photo *old = *kept; old; old = old->next)
        if (strcmp(old->path.chars, read.path.chars) == 0) return old;
    if (!read_png(path, &read.image, error)) return NULL;
    *kept = memory_alloc(sizeof read);
    **kept = read;
    return *kept;
}

void photo_free_all(Photo *kept) {
    for (Photo *next; kept; kept = next) {
        next = kept->next;
        image_destroy(&kept->image);
        free(kept);
    }
}
