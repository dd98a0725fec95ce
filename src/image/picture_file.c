#include "image/picture_file.h"

#include "image/exif.h"
#include "image/pam.h"
#include "image/photo.h"

#include <errno.h>
#include <jpeglib.h>
#include <png.h>
#include <setjmp.h>
#include <string.h>

static bool make_room(Bitmap *bitmap, unsigned width, unsigned height, Error *error) {
    if (width > PHOTO_SIDE_MAX || height > PHOTO_SIDE_MAX)
        return error_set(error, "it is larger than %d pixels a side", PHOTO_SIDE_MAX);
    *bitmap = bitmap_create((Size){(int)width, (int)height});
    return true;
}

/* It works from the end, so that it can do so in place. */
static void add_alpha(Bitmap *bitmap) {
    for (size_t i = bitmap_bytes(bitmap->size) / 4; i-- > 0;) {
        memmove(bitmap->pixels + 4 * i, bitmap->pixels + 3 * i, 3);
        bitmap->pixels[4 * i + 3] = UINT8_MAX;
    }
}

static bool read_png(FILE *stream, bool keeps_alpha, Bitmap *bitmap, Error *error) {
    png_image png = {.version = PNG_IMAGE_VERSION};
    if (!png_image_begin_read_from_stdio(&png, stream)) return error_set(error, "%s", png.message);
    png.format = keeps_alpha ? PNG_FORMAT_RGBA : PNG_FORMAT_RGB;
    png.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
    const png_color black = {0};
    bool ok = make_room(bitmap, png.width, png.height, error) &&
              (png_image_finish_read(&png, &black, bitmap->pixels, -(int)PNG_IMAGE_ROW_STRIDE(png), NULL) ||
               error_set(error, "%s", png.message));
    png_image_free(&png);
    if (ok && !keeps_alpha) add_alpha(bitmap);
    return ok;
}

static void leave_jpeg(j_common_ptr jpeg) {
    longjmp(*(jmp_buf *)jpeg->client_data, 1);
}

/* A warning means damaged data, such as a file that was cut short. */
static void leave_on_warning(j_common_ptr jpeg, int level) {
    if (level < 0) leave_jpeg(jpeg);
}

/* Adobe's programs, and so nearly all others, store how much of each ink is left out. */
static void colours_from_inks(Bitmap *bitmap, bool is_inverted) {
    size_t count = bitmap_bytes(bitmap->size);
    for (size_t i = 0; !is_inverted && i < count; i++) bitmap->pixels[i] = UINT8_MAX - bitmap->pixels[i];
    /* Black then darkens the other three just as alpha does. */
    bitmap_drop_alpha(bitmap);
}

static bool decode_jpeg(j_decompress_ptr jpeg, FILE *stream, Bitmap *bitmap, Error *error) {
    if (setjmp(*(jmp_buf *)jpeg->client_data)) {
        jpeg->err->format_message((j_common_ptr)jpeg, error->message);
        return false;
    }
    jpeg_create_decompress(jpeg);
    jpeg_stdio_src(jpeg, stream);
    jpeg_read_header(jpeg, TRUE);
    if (jpeg->out_color_space != JCS_CMYK) jpeg->out_color_space = JCS_RGB;
    if (!make_room(bitmap, jpeg->image_width, jpeg->image_height, error)) return false;
    jpeg_start_decompress(jpeg);
    size_t row_bytes = (size_t)jpeg->output_components * jpeg->output_width;
    while (jpeg->output_scanline < jpeg->output_height) {
        JSAMPROW row = bitmap->pixels + row_bytes * (jpeg->output_height - 1 - jpeg->output_scanline);
        jpeg_read_scanlines(jpeg, &row, 1);
    }
    if (jpeg->out_color_space == JCS_CMYK)
        colours_from_inks(bitmap, jpeg->saw_Adobe_marker);
    else
        add_alpha(bitmap);
    return true;
}

static bool read_jpeg(FILE *stream, Bitmap *bitmap, Error *error) {
    jmp_buf escape;
    struct jpeg_error_mgr errors;
    struct jpeg_decompress_struct jpeg = {.err = jpeg_std_error(&errors), .client_data = &escape};
    errors.error_exit = leave_jpeg;
    errors.emit_message = leave_on_warning;
    bool ok = decode_jpeg(&jpeg, stream, bitmap, error);
    jpeg_destroy_decompress(&jpeg);
    return ok;
}

static bool read_through_ffmpeg(const char *path, const FileKind *kind, bool keeps_alpha, Bitmap *bitmap,
                                bool *is_animated, Error *error) {
    CommandLine line = {.count = 0};
    /* Only some versions turn a WebP by its Exif, so that is left to nacci. */
    command_line_add(&line, "ffmpeg -max_pixels %d %s", PHOTO_SIDE_MAX * PHOTO_SIDE_MAX,
                     text_equals(kind->container, "webp_pipe") ? "-noautorotate" : "");
    command_line_add_media(&line, kind, path);
    command_line_add(&line, "-vf vflip");
    if (!pam_read_first(&line, bitmap, is_animated, error)) return error_prefix(error, "it is %s, and ", kind->name);
    if (!keeps_alpha) bitmap_drop_alpha(bitmap);
    return true;
}

bool picture_file_read(const char *path, const FileKind *kind, bool keeps_alpha, Bitmap *bitmap, bool *is_animated,
                       Error *error) {
    FILE *stream = fopen(path, "rb");
    if (!stream) return error_set(error, "%s", strerror(errno));
    bool ok = text_equals(kind->container, "png_pipe") ? read_png(stream, keeps_alpha, bitmap, error)
              : text_equals(kind->container, "jpeg_pipe")
                  ? read_jpeg(stream, bitmap, error)
                  : read_through_ffmpeg(path, kind, keeps_alpha, bitmap, is_animated, error);
    if (ok) bitmap_orient(bitmap, exif_orientation(stream));
    fclose(stream);
    return ok;
}
