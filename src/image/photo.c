#include "image/photo.h"

#include "base/memory.h"
#include "image/built_in.h"
#include "image/mipmap.h"
#include "image/picture_file.h"
#include "image/video_file.h"

#include <stdlib.h>

static void destroy(Asset *asset) {
    Photo *photo = (Photo *)asset;
    free(photo->pixels);
    free(photo);
}

static Photo *create(Path path, unsigned flags) {
    Photo *photo = memory_alloc(sizeof *photo);
    *photo = (Photo){.asset.destroy = destroy, .path = path, .flags = flags};
    return photo;
}

/* Takes the bitmap's pixels. */
static const Photo *finish(AssetCache *cache, Photo *photo, Bitmap bitmap, uint64_t key, uint64_t stamp) {
    photo->size = bitmap.size;
    photo->asset.bytes = mipmap_bytes(photo->size);
    photo->pixels = memory_resize(bitmap.pixels, photo->asset.bytes);
    mipmap_fill(photo->pixels, photo->size);
    return asset_cache_add(cache, &photo->asset, key, stamp);
}

static bool read_video(Photo *photo, Bitmap *bitmap, Error *error) {
    photo->kind = PHOTO_VIDEO;
    return video_file_open(photo->path.chars, &photo->file, bitmap, &photo->fps, error);
}

static bool read_file(Photo *photo, Bitmap *bitmap, Error *error) {
    if (video_is_camera(photo->path.chars)) {
        photo->kind = PHOTO_CAMERA;
        *bitmap = bitmap_create_black(CAMERA_SIZE);
        return true;
    }
    if (!file_kind_of(photo->path.chars, &photo->file, error)) return false;
    if (photo->file.medium == MEDIUM_VIDEO) return read_video(photo, bitmap, error);
    if (photo->file.medium != MEDIUM_PICTURE) return error_set(error, "it is %s, not a picture", photo->file.name);
    bool is_animated = false;
    if (!picture_file_read(photo->path.chars, &photo->file, photo->flags & PHOTO_KEEPS_ALPHA, bitmap, &is_animated,
                           error))
        return false;
    if (photo->flags & PHOTO_TOP_ROW_FIRST) bitmap_orient(bitmap, ORIENTATION_FLIPPED);
    if (!is_animated) return true;
    bitmap_free(bitmap);
    return read_video(photo, bitmap, error);
}

const Photo *photo_newest(AssetCache *cache, const Photo *photo) {
    const Photo *newest = photo ? asset_cache_find(cache, photo->asset.key) : NULL;
    if (newest) return newest;
    asset_hold(photo);
    return photo;
}

/* A camera that is plugged in again is the same picture. */
static uint64_t stamp_of(const char *path) {
    return video_is_camera(path) ? 0 : file_stamp(path);
}

uint64_t photo_present_stamp(const Photo *photo) {
    return photo->is_built_in ? 0 : stamp_of(photo->path.chars);
}

const Photo *photo_read(AssetCache *cache, const char *path, unsigned flags, Error *error) {
    Path absolute = video_is_camera(path) ? path_of(path) : path_absolute(path);
    uint64_t key = asset_key("picture", absolute.chars, (int)flags), stamp = stamp_of(path);
    const Photo *kept = asset_cache_find(cache, key);
    /* A picture that was read stays usable when its file goes away during a show. */
    if (kept && (kept->asset.stamp == stamp || stamp == 0)) return kept;
    asset_release(kept);
    Photo *photo = create(absolute, flags);
    Bitmap bitmap = {0};
    if (read_file(photo, &bitmap, error)) return finish(cache, photo, bitmap, key, stamp);
    bitmap_free(&bitmap);
    destroy(&photo->asset);
    error_prefix(error, "cannot read %s: ", path);
    return NULL;
}

static const Photo *draw_built_in(AssetCache *cache, const BuiltInPicture *picture) {
    uint64_t key = asset_key("built-in picture", picture->name, 0);
    const Photo *kept = asset_cache_find(cache, key);
    if (kept) return kept;
    Photo *photo = create(path_of(picture->name), PHOTO_KEEPS_ALPHA);
    photo->is_built_in = true;
    photo->kind = picture->is_sound ? PHOTO_SOUND : PHOTO_STILL;
    return finish(cache, photo, built_in_draw(picture), key, 0);
}

const Photo *photo_find(AssetCache *cache, const char *folder, const char *name, unsigned flags, Error *error) {
    Path path = path_join(folder ? folder : "", name);
    const BuiltInPicture *own = folder && file_exists(path.chars) ? NULL : built_in_picture(name);
    if (own) return draw_built_in(cache, own);
    if (folder) return photo_read(cache, path.chars, flags, error);
    error_set(error, "a file can be named in a patch or with --set, but not over OSC");
    return NULL;
}
