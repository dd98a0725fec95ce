#include "io/video/stream.h"

#include "base/log.h"
#include "base/mailbox.h"
#include "base/memory.h"
#include "base/thread.h"
#include "io/video/ffmpeg.h"

#include <stdlib.h>

enum { PICTURE_PIPE, SOUND_PIPE };
static const double FINISH_PATIENCE_S = 5, REST_S = 0.003;

struct VideoStream {
    Process ffmpeg;
    Size size;
    Playback *playback;
    bool is_device;
    Mailbox *frames;
    int64_t sound_frames;
    bool is_whole;
    Thread picture_writer, sound_writer;
};

static bool write_block(VideoStream *stream, const StereoBlock *block) {
    float frames[BLOCK_FRAMES][2];
    for (int i = 0; i < BLOCK_FRAMES; i++) {
        frames[i][0] = block->left[i];
        frames[i][1] = block->right[i];
    }
    stream->sound_frames += BLOCK_FRAMES;
    return file_write_all(stream->ffmpeg.inputs[SOUND_PIPE], frames, sizeof frames) == sizeof frames;
}

/* Silence stands in for what was missed. */
static void write_sound(void *context) {
    VideoStream *stream = context;
    for (bool ok = true, goes_on = true; ok && goes_on;) {
        goes_on = thread_rest(&stream->sound_writer, REST_S);
        for (TimedBlock block; ok && playback_next_recorded(stream->playback, &block);) {
            while (ok && stream->sound_frames < block.frame) ok = write_block(stream, &(StereoBlock){0});
            ok = ok && write_block(stream, &block.sound);
        }
    }
    process_close_input(&stream->ffmpeg, SOUND_PIPE);
}

/* A file gets a frame for each tick of its rate, which is the newest picture by then. A device gets no repeats. */
static void write_pictures(void *context) {
    VideoStream *stream = context;
    size_t bytes = screen_pixels_bytes(stream->size);
    const uint8_t *newest = NULL;
    bool ok = true;
    for (int64_t written = 0; ok && !stream->picture_writer.stopping;) {
        const uint8_t *fresh = mailbox_take(stream->frames);
        if (fresh) newest = fresh;
        bool is_due = stream->is_device
                          ? fresh != NULL
                          : newest && (double)written + 0.5 <= STREAM_FPS * playback_heard_s(stream->playback);
        if (is_due)
            ok = file_write_all(stream->ffmpeg.inputs[PICTURE_PIPE], newest, bytes) == bytes;
        else
            thread_rest(&stream->picture_writer, REST_S);
        written += is_due;
    }
    process_close_input(&stream->ffmpeg, PICTURE_PIPE);
    thread_stop(&stream->sound_writer);
    Error error = {"ffmpeg ended early"};
    stream->is_whole = process_finish(&stream->ffmpeg, &error) && ok;
    if (!stream->is_whole) log_line("the video output has stopped: %s", error.message);
}

VideoStream *video_stream_open(const char *path, Size size, Playback *playback, Error *error) {
    VideoStream *stream = memory_alloc(sizeof *stream);
    FfmpegDesc desc = {.path = path,
                       .name = path,
                       .size = size,
                       .fps = STREAM_FPS,
                       .is_live = true,
                       .sound_rate_hz =
                           playback_is_recorded(playback) ? sound_card_rate_hz(playback_card(playback)) : 0};
    if (!file_set_aside(path, error) || !ffmpeg_start(&stream->ffmpeg, &desc, error)) {
        free(stream);
        return NULL;
    }
    stream->size = size;
    stream->playback = playback;
    stream->is_device = !ffmpeg_writes_file(path);
    stream->frames = mailbox_create(screen_pixels_bytes(size), NULL);
    if (desc.sound_rate_hz > 0) thread_start(&stream->sound_writer, write_sound, stream);
    thread_start(&stream->picture_writer, write_pictures, stream);
    return stream;
}

bool video_stream_close(VideoStream *stream) {
    if (!stream) return true;
    /* ffmpeg may take no more pictures until the sound has ended. */
    stream->sound_writer.stopping = true;
    if (!thread_stop_within(&stream->picture_writer, FINISH_PATIENCE_S)) process_kill(&stream->ffmpeg);
    thread_stop(&stream->picture_writer);
    bool is_whole = stream->is_whole;
    mailbox_destroy(stream->frames);
    free(stream);
    return is_whole;
}

bool video_stream_is_open(const VideoStream *stream) {
    return stream && !stream->picture_writer.done;
}

void video_stream_offer(VideoStream *stream, ScreenPixels pixels) {
    mailbox_post(stream->frames, pixels.bytes);
}
