#include "image/photo.h"

#include "base/memory.h"
#include "image/mipmap.h"

#include <errno.h>
#include <jpeglib.h>
#include <png.h>
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

static bool make_room(Photo *photo, unsigned width, unsigned height, Error *error) {
    if (width > PHOTO_SIDE_MAX || height > PHOTO_SIDE_MAX)
        return error_set(error, "it is larger than %d pixels a side", PHOTO_SIDE_MAX);
    photo->size = (Size){(int)width, (int)height};
    photo->asset.bytes = mipmap_level(photo->size, mipmap_level_count(photo->size)).offset;
    photo->pixels = memory_alloc(photo->asset.bytes);
    return true;
}

/* It works from the end, so that it can do so in place. */
static void add_alpha(Photo *photo) {
    for (size_t i = (size_t)photo->size.width * (size_t)photo->size.height; i-- > 0;) {
        memmove(photo->pixels + 4 * i, photo->pixels + 3 * i, 3);
        photo->pixels[4 * i + 3] = UINT8_MAX;
    }
}

static bool read_png(FILE *stream, Photo *photo, Error *error) {
    png_image png = {.version = PNG_IMAGE_VERSION};
    if (!png_image_begin_read_from_stdio(&png, stream)) return error_set(error, "%s", png.message);
    png.format = photo->keeps_alpha ? PNG_FORMAT_RGBA : PNG_FORMAT_RGB;
    png.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
    const png_color black = {0};
    bool ok = make_room(photo, png.width, png.height, error) &&
              (png_image_finish_read(&png, &black, photo->pixels, -(int)PNG_IMAGE_ROW_STRIDE(png), NULL) ||
               error_set(error, "%s", png.message));
    png_image_free(&png);
    if (ok && !photo->keeps_alpha) add_alpha(photo);
    return ok;
}

static void leave_jpeg(j_common_ptr jpeg) {
    longjmp(*(jmp_buf *)jpeg->client_data, 1);
}

/* A warning means damaged data, such as a file that was cut short. */
static void leave_on_warning(j_common_ptr jpeg, int level) {
    if (level < 0) leave_jpeg(jpeg);
}

static bool decode_jpeg(j_decompress_ptr jpeg, FILE *stream, Photo *photo, Error *error) {
    if (setjmp(*(jmp_buf *)jpeg->client_data)) {
        jpeg->err->format_message((j_common_ptr)jpeg, error->message);
        return false;
    }
    jpeg_create_decompress(jpeg);
    jpeg_stdio_src(jpeg, stream);
    jpeg_read_header(jpeg, TRUE);
    jpeg->out_color_space = JCS_RGB;
    if (!make_room(photo, jpeg->image_width, jpeg->image_height, error)) return false;
    jpeg_start_decompress(jpeg);
    while (jpeg->output_scanline < jpeg->output_height) {
        JSAMPROW row =
            photo->pixels + (size_t)3 * jpeg->output_width * (jpeg->output_height - 1 - jpeg->output_scanline);
        jpeg_read_scanlines(jpeg, &row, 1);
    }
    add_alpha(photo);
    return true;
}

static bool read_jpeg(FILE *stream, Photo *photo, Error *error) {
    jmp_buf escape;
    struct jpeg_error_mgr errors;
    struct jpeg_decompress_struct jpeg = {.err = jpeg_std_error(&errors), .client_data = &escape};
    errors.error_exit = leave_jpeg;
    errors.emit_message = leave_on_warning;
    bool ok = decode_jpeg(&jpeg, stream, photo, error);
    jpeg_destroy_decompress(&jpeg);
    return ok;
}

static bool read_either(Photo *photo, Error *error) {
    FILE *stream = fopen(photo->path.chars, "rb");
    if (!stream) return error_set(error, "%s", strerror(errno));
    bool is_jpeg = ungetc(fgetc(stream), stream) == 0xff;
    bool ok = is_jpeg ? read_jpeg(stream, photo, error) : read_png(stream, photo, error);
    fclose(stream);
    return ok;
}

const Photo *photo_newest(AssetCache *cache, const Photo *photo) {
    const Photo *newest = photo ? asset_cache_find(cache, photo->asset.key) : NULL;
    if (newest) return newest;
    asset_hold(photo);
    return photo;
}

static void destroy(Asset *asset) {
    Photo *photo = (Photo *)asset;
    free(photo->pixels);
    free(photo);
}

const Photo *photo_read(AssetCache *cache, const char *path, bool keeps_alpha, Error *error) {
    Path absolute = path_absolute(path);
    uint64_t key = asset_key("picture", absolute.chars, keeps_alpha), stamp = file_stamp(path);
    const Photo *kept = asset_cache_find(cache, key);
    /* A picture that was read stays usable when its file goes away during a show. */
    if (kept && (kept->asset.stamp == stamp || stamp == 0)) return kept;
    asset_release(kept);
    Photo *photo = memory_alloc(sizeof *photo);
    *photo = (Photo){.asset.destroy = destroy, .path = absolute, .keeps_alpha = keeps_alpha};
    if (!read_either(photo, error)) {
        destroy(&photo->asset);
        error_prefix(error, "cannot read %s: ", path);
        return NULL;
    }
    mipmap_fill(photo->pixels, photo->size);
    return asset_cache_add(cache, &photo->asset, key, stamp);
}
