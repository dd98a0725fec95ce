#include "image/image.h"

#include "base/file.h"
#include "base/memory.h"

#include <errno.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

Image image_create(Size size) {
    return (Image){size, memory_alloc((size_t)size.width * (size_t)size.height * 3)};
}

void image_destroy(Image *image) {
    free(image->pixels);
}

bool image_write_png(const Image *image, const char *path, Error *error) {
    Draft draft;
    if (!draft_open(&draft, path, error)) return false;
    png_image png = {.version = PNG_IMAGE_VERSION,
                     .width = (png_uint_32)image->size.width,
                     .height = (png_uint_32)image->size.height,
                     .format = PNG_FORMAT_RGB};
    int bottom_up_stride = -3 * image->size.width;
    if (png_image_write_to_stdio(&png, draft.stream, 0, image->pixels, bottom_up_stride, NULL))
        return draft_commit(&draft, error);
    error_set(error, "cannot write %s: %s", path, ferror(draft.stream) ? strerror(errno) : png.message);
    draft_discard(&draft);
    return false;
}
