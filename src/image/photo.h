/* PNG and JPEG files that shaders draw from. */
#pragma once

#include "base/asset_cache.h"
#include "base/file.h"
#include "image/image.h"

enum { PHOTO_SIDE_MAX = 8192 };

typedef struct {
    Asset asset;
    Path path;
    Size size;
    uint8_t *pixels; /* They are a mipmap, with the bottom row first. */
    bool keeps_alpha;
} Photo;

/* Returns the picture held for the caller. Unless it `keeps_alpha`, what is transparent becomes black. */
const Photo *photo_read(AssetCache *cache, const char *path, bool keeps_alpha, Error *error);
/* Returns the latest reading of the same file, held for the caller. It touches no file. NULL gives NULL. */
const Photo *photo_newest(AssetCache *cache, const Photo *photo);
