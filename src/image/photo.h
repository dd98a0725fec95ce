/* PNG files that scenes draw from. */
#pragma once

#include "base/file.h"
#include "image/image.h"

enum { PHOTO_SIDE_MAX = 8192 };

/* It never changes once read, so any thread may use it. */
typedef struct Photo {
    Path path;
    Image image;
    struct Photo *next;
} Photo;

/* `*kept` is a list that starts NULL and owns the result. What is transparent becomes black. */
const Photo *photo_read(Photo **kept, const char *path, Error *error);
void photo_free_all(Photo *kept);
