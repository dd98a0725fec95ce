#include "io/video/stream.h"

#include "base/clock.h"
#include "base/log.h"
#include "base/mailbox.h"
#include "base/memory.h"
#include "base/thread.h"
#include "io/video/ffmpeg.h"

#include <math.h>
#include <stdlib.h>

static const double FINISH_PATIENCE_S = 5;

struct VideoStream {
    Process ffmpeg;
    Size size;
    Mailbox *frames;
    double due_s;
    bool is_whole;
    Thread writer;
};

static void write_frames(void *context) {
    VideoStream *stream = context;
    bool ok = true;
    while (ok && thread_rest(&stream->writer, 0.003)) {
        const uint8_t *pixels = mailbox_take(stream->frames);
        ok = !pixels || ffmpeg_write(&stream->ffmpeg, pixels, stream->size);
    }
    Error error = {"ffmpeg ended early"};
    stream->is_whole = process_finish(&stream->ffmpeg, &error) && ok;
    if (!stream->is_whole) log_line("the video output has stopped: %s", error.message);
}

VideoStream *video_stream_open(const char *path, Size size, Error *error) {
    VideoStream *stream = memory_alloc(sizeof *stream);
    if (!file_set_aside(path, error) ||
        !ffmpeg_start(&stream->ffmpeg,
                      &(FfmpegDesc){.path = path, .name = path, .size = size, .fps = STREAM_FPS, .is_live = true},
                      error)) {
        free(stream);
        return NULL;
    }
    stream->size = size;
    stream->frames = mailbox_create(image_bytes(size), NULL);
    thread_start(&stream->writer, write_frames, stream);
    return stream;
}

bool video_stream_close(VideoStream *stream) {
    if (!stream) return true;
    if (!thread_stop_within(&stream->writer, FINISH_PATIENCE_S)) process_kill(&stream->ffmpeg);
    thread_stop(&stream->writer);
    bool is_whole = stream->is_whole;
    mailbox_destroy(stream->frames);
    free(stream);
    return is_whole;
}

bool video_stream_is_due(VideoStream *stream) {
    return stream && !stream->writer.done && clock_now_s() >= stream->due_s;
}

void video_stream_offer(VideoStream *stream, const Image *image) {
    stream->due_s = fmax(stream->due_s + 1.0 / STREAM_FPS, clock_now_s());
    mailbox_post(stream->frames, image->pixels);
}
