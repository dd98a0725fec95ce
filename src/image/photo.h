/* What shaders draw from: a picture, a video, a camera, or one of nacci's own pictures. */
#pragma once

#include "base/asset_cache.h"
#include "base/file.h"
#include "base/file_kind.h"
#include "image/image.h"

enum { PHOTO_SIDE_MAX = 8192 };

typedef enum {
    PHOTO_STILL,
    PHOTO_VIDEO,  /* Its pixels are its first frame. */
    PHOTO_CAMERA, /* Its pixels are black. */
    PHOTO_SOUND,  /* It stands for Shadertoy's picture of the sound. */
} PhotoKind;

/* How a file is to be read. Without PHOTO_KEEPS_ALPHA, what is transparent becomes black. */
enum { PHOTO_KEEPS_ALPHA = 1 << 0, PHOTO_TOP_ROW_FIRST = 1 << 1 };

typedef struct {
    Asset asset;
    Path path; /* For one of nacci's own it is the name. */
    PhotoKind kind;
    bool is_built_in;
    unsigned flags;
    Size size;
    uint8_t *pixels; /* They are a mipmap, with the bottom row first. */
    FileKind file;
    double fps; /* of a video */
} Photo;

static inline bool photo_moves(const Photo *photo) {
    return photo->kind == PHOTO_VIDEO || photo->kind == PHOTO_CAMERA;
}

/* These two return the picture held for the caller. */
const Photo *photo_read(AssetCache *cache, const char *path, unsigned flags, Error *error);
/* `name` is a path from `folder`, or if there is no such file one of nacci's own. With `folder` NULL it is never a
 * path. */
const Photo *photo_find(AssetCache *cache, const char *folder, const char *name, unsigned flags, Error *error);
/* Returns the latest reading of the same file, held for the caller. It touches no file. NULL gives NULL. */
const Photo *photo_newest(AssetCache *cache, const Photo *photo);
/* Changes when its file does. */
uint64_t photo_present_stamp(const Photo *photo);
