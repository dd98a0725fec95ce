#include "image/video_reader.h"

#include "base/memory.h"
#include "image/mipmap.h"
#include "image/video_file.h"

#include <math.h>
#include <stdlib.h>

static const double PATIENCE_S = 60;
/* A time this share of a frame before a frame's own still means that frame. */
static const double FRAME_ROUNDING = 0.01;

static int64_t within_loop(const VideoReader *reader, int64_t frame) {
    return reader->frame_count > 0 ? frame % reader->frame_count : frame;
}

static bool read_frame(VideoReader *reader, const Photo *video, Error *error) {
    if (!reader->decoder.id && !video_file_start(&reader->decoder, video, false, error)) return false;
    size_t bytes = bitmap_bytes(video->size);
    if (process_read(&reader->decoder, reader->pixels, bytes, PATIENCE_S) == bytes) {
        reader->frames_read++;
        return true;
    }
    if (!process_has_output(&reader->decoder, 0)) process_kill(&reader->decoder);
    reader->frame_count = reader->frames_read;
    return process_finish(&reader->decoder, error) && (reader->frame_count > 0 || error_set(error, "it has no frames"));
}

bool video_reader_seek(VideoReader *reader, const Photo *video, double time_s, bool *has_changed, Error *error) {
    int64_t wanted = (int64_t)fmax(time_s * video->fps + FRAME_ROUNDING, 0);
    if (!reader->pixels) reader->pixels = memory_alloc(mipmap_bytes(video->size));
    for (*has_changed = false; reader->frames_read != within_loop(reader, wanted) + 1; *has_changed = true) {
        if (reader->frames_read > within_loop(reader, wanted)) {
            process_abandon(&reader->decoder, &(Error){""});
            reader->frames_read = 0;
        }
        if (!read_frame(reader, video, error)) return error_prefix(error, "cannot play %s: ", video->path.chars);
    }
    if (*has_changed) mipmap_fill(reader->pixels, video->size);
    return true;
}

void video_reader_free(VideoReader *reader) {
    process_abandon(&reader->decoder, &(Error){""});
    free(reader->pixels);
}
