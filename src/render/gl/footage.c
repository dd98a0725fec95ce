#include "render/gl/footage.h"

#include "base/clock.h"

static const double IDLE_S = 5;

static void note_start(Footage *footage, const Photo *video, const PhotoStarts *starts) {
    for (int i = 0; starts && i < PHOTO_COUNT; i++)
        if (starts->versions[i] == asset_version(video)) footage->start_s = starts->times_s[i];
}

bool footage_advance(Footage *footage, const Photo *video, const Frame *frame, const uint8_t **pixels, Error *error) {
    *pixels = NULL;
    if (frame->moments == 0) {
        if (!footage->player) footage->player = video_player_start(video);
        footage->shown_s = clock_now_s();
        *pixels = video_player_take(footage->player);
        return true;
    }
    if (video->kind == PHOTO_CAMERA) return true;
    note_start(footage, video, frame->photo_starts);
    bool has_changed = false;
    if (!video_reader_seek(&footage->reader, video, frame->time_s - footage->start_s, &has_changed, error))
        return false;
    if (has_changed) *pixels = footage->reader.pixels;
    return true;
}

bool footage_rest(Footage *footage, bool at_once) {
    if (!footage->player) return true;
    footage->is_stopping |= at_once || clock_now_s() > footage->shown_s + IDLE_S;
    if (!footage->is_stopping || !video_player_stop(footage->player)) return false;
    video_player_destroy(footage->player);
    footage->player = NULL;
    footage->is_stopping = false;
    return true;
}

void footage_free(Footage *footage) {
    video_player_destroy(footage->player);
    video_reader_free(&footage->reader);
}
