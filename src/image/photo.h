/* PNG and JPEG files that shaders draw from. */
#pragma once

#include "base/file.h"
#include "image/image.h"

enum { PHOTO_SIDE_MAX = 8192 };

/* It never changes once read, so any thread may use it. */
typedef struct Photo {
    Path path;
    uint64_t stamp; /* of the file as it was read */
    Size size;
    uint8_t *pixels; /* RGBA, rows from the bottom up */
    bool keeps_alpha;
    struct Photo *next;
} Photo;

/* `*kept` is a list that starts NULL and owns the result. Unless it `keeps_alpha`, what is transparent becomes black.
 */
const Photo *photo_read(Photo **kept, const char *path, bool keeps_alpha, Error *error);
/* The latest reading of the same file. NULL gives NULL. */
const Photo *photo_newest(const Photo *kept, const Photo *photo);
void photo_free_all(Photo *kept);
