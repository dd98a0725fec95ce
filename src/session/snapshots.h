/* Storing a patch's snapshots, and gliding or morphing between them. */
#pragma once

#include "patch/patch.h"

/* Starts zeroed. */
typedef struct {
    bool is_unsaved[SNAPSHOT_MAX]; /* The performer has stored it, and no file has it yet. */
    unsigned stores;               /* It counts how often any has been stored. */
    Patch *glide_from, *glide_to;  /* NULL unless a glide is under way */
    double glide_start_s, glide_s, moved_s;
    bool morph_moved;
} Snapshots;

/* Moves the snapshots of `from` into `to`, in place of any of the same number that is not unsaved. */
void snapshots_take(const Snapshots *snapshots, Patch *to, Patch *from);
/* Moves those of `old` into `next`, which is about to replace it, where they are unsaved or `next` has none. */
void snapshots_carry_over(const Snapshots *snapshots, Patch *next, Patch *old);
/* Stops counting the snapshots that `patch` has as unsaved, since it was saved or is being loaded on purpose. */
void snapshots_release(Snapshots *snapshots, const Patch *patch);

/* For these two, numbers count from 1. */
bool snapshots_store(Snapshots *snapshots, Patch *patch, double number, Error *error);
const Patch *snapshots_find(const Patch *patch, double number, Error *error);

/* Takes `goal`, and moves the knobs of `patch` there in /snapshot/glide seconds. */
void snapshots_glide_to(Snapshots *snapshots, Patch *patch, Patch *goal, double now_s);
void snapshots_stop_glide(Snapshots *snapshots);
void snapshots_tick(Snapshots *snapshots, Patch *patch, double now_s);
