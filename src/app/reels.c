#include "app/reels.h"

#include "base/memory.h"

#include <stdlib.h>

typedef struct {
    Motion *motion;
    Cast cast;
    unsigned take;
} Reel;

struct Reels {
    Reel reels[2];
    int playing;
    unsigned heard_take;
    double fade, heard_s;
    bool is_waiting;
    Settings waiting;
    Cast waiting_cast;
};

Reels *reels_create(const Settings *settings, const Cast *cast) {
    Reels *reels = memory_alloc(sizeof *reels);
    for (int i = 0; i < COUNT_OF(reels->reels); i++)
        reels->reels[i] = (Reel){motion_create(settings), *cast, settings->entrance.take};
    reels->heard_take = settings->entrance.take;
    reels->fade = 1;
    return reels;
}

void reels_destroy(Reels *reels) {
    if (!reels) return;
    for (int i = 0; i < COUNT_OF(reels->reels); i++) motion_destroy(reels->reels[i].motion);
    free(reels);
}

static bool is_behind(const Reels *reels) {
    return reels->reels[reels->playing].take != reels->heard_take;
}

static void change_if_due(Reels *reels) {
    if (!reels->is_waiting || !is_behind(reels)) return;
    reels->playing = !reels->playing;
    Reel *reel = &reels->reels[reels->playing];
    motion_restart(reel->motion, &reels->waiting, reels->heard_s);
    reel->cast = reels->waiting_cast;
    reel->take = reels->heard_take;
    reels->is_waiting = reels->waiting.entrance.take != reel->take;
}

void reels_set_blackout(Reels *reels, const Settings *settings) {
    for (int i = 0; i < COUNT_OF(reels->reels); i++)
        motion_set_slot(reels->reels[i].motion, SLOT_OF(picture.blackout), settings->values.picture.blackout);
    reels->waiting.values.picture.blackout = settings->values.picture.blackout;
}

void reels_set(Reels *reels, const Settings *settings, const Cast *cast) {
    Reel *reel = &reels->reels[reels->playing];
    reels_set_blackout(reels, settings);
    reels->is_waiting = settings->entrance.take != reel->take;
    if (reels->is_waiting) {
        reels->waiting = *settings;
        reels->waiting_cast = *cast;
        change_if_due(reels);
    } else {
        motion_set(reel->motion, settings);
        reel->cast = *cast;
    }
}

/* A picture whose successor is not ready moves to the new music meanwhile. */
void reels_hear(Reels *reels, const Signal *signal) {
    reels->heard_s = signal->time_s;
    if (signal->take > reels->heard_take) reels->heard_take = signal->take;
    change_if_due(reels);
    if (signal->slot == SLOT_OF(signals.fade)) reels->fade = signal->value;
    if (signal->take == reels->heard_take)
        motion_hear(reels->reels[reels->playing].motion, signal);
    else if (!is_behind(reels))
        motion_hear(reels->reels[!reels->playing].motion, signal);
}

static void fill_from(const Reels *reels, int index, Frame *frame) {
    frame->reel = index;
    frame->cast = reels->reels[index].cast;
    frame->picture = &motion_at(reels->reels[index].motion, frame->time_s)->picture;
    frame->leaving = NULL;
}

void reels_fill(Reels *reels, Frame *frame, Frame *leaving) {
    fill_from(reels, reels->playing, frame);
    if (reels->fade >= 1 || is_behind(reels)) return;
    *leaving = *frame;
    fill_from(reels, !reels->playing, leaving);
    frame->leaving = leaving;
    frame->fade = reels->fade;
}
