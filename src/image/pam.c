#include "image/pam.h"

#include "image/photo.h"

#include <stdlib.h>
#include <string.h>

enum { HEADER_BYTES = 128 };
static const double PATIENCE_S = 20;

static long number_after(const char *header, const char *key) {
    const char *found = strstr(header, key);
    return found ? strtol(found + strlen(key), NULL, 10) : 0;
}

static bool read_frame(const Process *ffmpeg, Bitmap *bitmap, Error *error) {
    char header[HEADER_BYTES] = "";
    for (int i = 0; i < HEADER_BYTES - 1 && !text_ends_with(header, "ENDHDR\n"); i++)
        if (!process_read(ffmpeg, header + i, 1, PATIENCE_S)) break;
    long width = number_after(header, "WIDTH"), height = number_after(header, "HEIGHT");
    if (width < 1 || height < 1) return error_set(error, "ffmpeg finds no picture in it");
    if (width > PHOTO_SIDE_MAX || height > PHOTO_SIDE_MAX)
        return error_set(error, "it is larger than %d pixels a side", PHOTO_SIDE_MAX);
    *bitmap = bitmap_create((Size){(int)width, (int)height});
    size_t bytes = bitmap_bytes(bitmap->size);
    return process_read(ffmpeg, bitmap->pixels, bytes, PATIENCE_S) == bytes || error_set(error, "it is cut short");
}

bool pam_read_first(CommandLine *line, Bitmap *bitmap, bool *has_more, Error *error) {
    Process ffmpeg;
    command_line_add(line, "-map 0:v:0 -frames:v %d -c:v pam -pix_fmt rgba -f image2pipe pipe:1", has_more ? 2 : 1);
    if (!process_start(&ffmpeg, line, &(ProcessDesc){.has_output = true}, error)) return false;
    bool ok = read_frame(&ffmpeg, bitmap, error);
    char next = 0;
    if (ok && has_more) *has_more = process_read(&ffmpeg, &next, 1, PATIENCE_S) == 1;
    Error unused;
    process_abandon(&ffmpeg, ok ? &unused : error);
    if (!ok && strstr(error->message, "matches no streams")) error_set(error, "it holds no picture");
    return ok;
}
