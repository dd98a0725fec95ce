#include "image/exif.h"

#include "base/memory.h"

#include <libexif/exif-data.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* A JPEG segment holds no more, and libexif reads no further. */
enum { EXIF_BYTES_MAX = 1 << 16, CHUNKS_MAX = 1 << 14 };

static const char MARK[6] = "Exif\0";

/* PNG and WebP are lists of chunks, each with a name and a length, in either order. */
typedef struct {
    long first, trailer_bytes;
    int name_at, length_at;
    ExifByteOrder order;
    const char *name;
    bool pads_to_even;
} Layout;

static const Layout PNG = {8, 4, 4, 0, EXIF_BYTE_ORDER_MOTOROLA, "eXIf", false};
static const Layout WEBP = {12, 0, 0, 4, EXIF_BYTE_ORDER_INTEL, "EXIF", true};

/* Leaves the stream at the start of the Exif chunk's data. */
static bool find_chunk(FILE *stream, const Layout *layout) {
    unsigned char head[8];
    long skip = layout->first;
    for (int i = 0; i < CHUNKS_MAX && fseek(stream, skip, SEEK_CUR) == 0 && fread(head, sizeof head, 1, stream); i++) {
        if (memcmp(head + layout->name_at, layout->name, 4) == 0) return true;
        long length = exif_get_long(head + layout->length_at, layout->order);
        skip = length + layout->trailer_bytes + (layout->pads_to_even && length % 2);
    }
    return false;
}

static int orientation_in(const unsigned char *bytes, size_t count) {
    ExifData *data = exif_data_new_from_data(bytes, (unsigned)count);
    if (!data) return 0;
    const ExifEntry *entry = exif_content_get_entry(data->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION);
    int orientation = entry && entry->size >= 2 ? exif_get_short(entry->data, exif_data_get_byte_order(data)) : 0;
    exif_data_unref(data);
    return orientation;
}

int exif_orientation(FILE *stream) {
    int first = fseek(stream, 0, SEEK_SET) == 0 ? ungetc(fgetc(stream), stream) : EOF;
    bool is_jpeg = first == 0xff;
    if (!is_jpeg && !(first == 0x89 && find_chunk(stream, &PNG)) && !(first == 'R' && find_chunk(stream, &WEBP)))
        return 0;
    /* libexif finds the segment in a JPEG by itself, and otherwise needs the mark that begins it. */
    unsigned char *bytes = memory_alloc(sizeof MARK + (size_t)2 * EXIF_BYTES_MAX), *read = bytes + sizeof MARK;
    memcpy(bytes, MARK, sizeof MARK);
    size_t count = fread(read, 1, (size_t)2 * EXIF_BYTES_MAX, stream);
    bool needs_mark = !is_jpeg && memcmp(read, MARK, sizeof MARK) != 0;
    int orientation = needs_mark ? orientation_in(bytes, sizeof MARK + count) : orientation_in(read, count);
    free(bytes);
    return orientation;
}
