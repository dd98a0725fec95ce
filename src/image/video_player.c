#include "image/video_player.h"

#include "base/clock.h"
#include "base/log.h"
#include "base/mailbox.h"
#include "base/memory.h"
#include "base/thread.h"
#include "image/mipmap.h"
#include "image/video_file.h"

#include <math.h>
#include <stdlib.h>

static const double POLL_S = 0.05, SILENCE_S = 8, RETRY_S = 1, LONGEST_CATCH_UP_S = 0.5;

struct VideoPlayer {
    const Photo *video;
    Mailbox *frames;
    Process decoder;
    bool is_lost;
    Thread thread;
};

static bool read_frame(VideoPlayer *player, uint8_t *pixels) {
    size_t bytes = bitmap_bytes(player->video->size), done = 0;
    for (double heard_s = clock_now_s(); done < bytes;) {
        if (player->thread.stopping || clock_now_s() > heard_s + SILENCE_S) return false;
        if (!process_has_output(&player->decoder, POLL_S)) continue;
        size_t count = process_read(&player->decoder, pixels + done, bytes - done, POLL_S);
        if (count == 0) return false;
        done += count;
        heard_s = clock_now_s();
    }
    return true;
}

/* A camera keeps its own time. */
static void play_until_it_fails(VideoPlayer *player) {
    const Photo *video = player->video;
    for (double due_s = -INFINITY; read_frame(player, mailbox_next(player->frames));) {
        mipmap_fill(mailbox_next(player->frames), video->size);
        double now_s = clock_now_s();
        due_s = video->kind == PHOTO_CAMERA || now_s > due_s + LONGEST_CATCH_UP_S + 1 / video->fps
                    ? now_s
                    : due_s + 1 / video->fps;
        if (due_s > now_s) thread_rest(&player->thread, due_s - now_s);
        mailbox_publish(player->frames);
        if (player->is_lost) log_line("%s is back", video->path.chars);
        player->is_lost = false;
    }
}

static void run(void *context) {
    VideoPlayer *player = context;
    do {
        Error error = {"it gives no more pictures"};
        if (video_file_start(&player->decoder, player->video, true, &error)) play_until_it_fails(player);
        process_abandon(&player->decoder, &error);
        if (!player->is_lost && !player->thread.stopping)
            log_line("%s has stopped (%s); its last picture stays until it is back", player->video->path.chars,
                     error.message);
        player->is_lost = true;
    } while (thread_rest(&player->thread, RETRY_S));
}

VideoPlayer *video_player_start(const Photo *video) {
    VideoPlayer *player = memory_alloc(sizeof *player);
    player->video = video;
    player->frames = mailbox_create(mipmap_bytes(video->size), NULL);
    thread_start(&player->thread, run, player);
    return player;
}

const uint8_t *video_player_take(VideoPlayer *player) {
    return mailbox_take(player->frames);
}

bool video_player_stop(VideoPlayer *player) {
    player->thread.stopping = true;
    return player->thread.done;
}

void video_player_destroy(VideoPlayer *player) {
    if (!player) return;
    thread_stop(&player->thread);
    mailbox_destroy(player->frames);
    free(player);
}
