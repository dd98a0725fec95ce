/* OEIS b-files: a line for each term, with its index and its value. */
#pragma once

#include "base/asset_cache.h"
#include "base/file.h"

#include <stdint.h>

enum { BFILE_MAX_BYTES = 256 << 20 };

/* A file's terms, each reduced by the modulus. */
typedef struct {
    Asset asset;
    Path path;
    uint8_t *values;
    size_t count;
} Terms;

/* Returns the terms held for the caller. The error names the file and line. */
const Terms *bfile_read(AssetCache *cache, const char *path, int modulus, Error *error);
