#include "io/audio/file_feed.h"

#include "base/log.h"
#include "base/mailbox.h"
#include "base/memory.h"
#include "base/ring.h"
#include "base/thread.h"

#include <stdlib.h>

enum { QUEUE_LENGTH = 4096 };
static const double AHEAD_S = 0.6, REST_S = 0.02, STOP_PATIENCE_S = 4;

struct FileFeed {
    Playback *playback;
    SoundReader *reader;
    int64_t next_frame;
    Mailbox *wanted;
    Ring *heard;
    Thread thread;
};

static void pass_on(FileFeed *feed, const TimedBlock *block, double rate_hz) {
    thru_offer_block(playback_thru(feed->playback), block);
    SoundChunk chunk = sound_chunk_of(&block->sound, (double)(block->frame + BLOCK_FRAMES) / rate_hz, rate_hz);
    ring_push(feed->heard, &chunk);
}

static void read_ahead(FileFeed *feed) {
    double rate_hz = sound_card_rate_hz(playback_card(feed->playback));
    int64_t end = playback_frames_made(feed->playback) + (int64_t)(AHEAD_S * rate_hz);
    for (; feed->next_frame < end; feed->next_frame += BLOCK_FRAMES) {
        TimedBlock block = {feed->next_frame};
        if (feed->reader && sound_reader_next(feed->reader, rate_hz, &block.sound)) pass_on(feed, &block, rate_hz);
    }
}

static void change_file(FileFeed *feed, const char *path) {
    Error error;
    SoundReader *reader = sound_reader_open(path, &error);
    if (!reader) {
        log_line("%s", error.message);
        return;
    }
    log_line("listening to %s", path);
    sound_reader_close(feed->reader);
    feed->reader = reader;
}

static void run(void *context) {
    FileFeed *feed = context;
    while (thread_rest(&feed->thread, REST_S)) {
        const Path *wanted = mailbox_take(feed->wanted);
        if (wanted) change_file(feed, wanted->chars);
        read_ahead(feed);
    }
}

FileFeed *file_feed_start(Playback *playback, SoundReader *reader) {
    FileFeed *feed = memory_alloc(sizeof *feed);
    *feed = (FileFeed){.playback = playback,
                       .reader = reader,
                       .wanted = mailbox_create(sizeof(Path), NULL),
                       .heard = ring_create(sizeof(SoundChunk), QUEUE_LENGTH)};
    read_ahead(feed);
    thread_start(&feed->thread, run, feed);
    return feed;
}

bool file_feed_stop(FileFeed *feed) {
    if (!feed) return true;
    if (!thread_stop_within(&feed->thread, STOP_PATIENCE_S)) return false;
    sound_reader_close(feed->reader);
    mailbox_destroy(feed->wanted);
    ring_destroy(feed->heard);
    free(feed);
    return true;
}

void file_feed_change(FileFeed *feed, const Path *path) {
    mailbox_post(feed->wanted, path);
}

bool file_feed_next(FileFeed *feed, double until_s, SoundChunk *chunk) {
    const SoundChunk *next = ring_peek(feed->heard);
    return next && next->time_s <= until_s && ring_pop(feed->heard, chunk);
}
