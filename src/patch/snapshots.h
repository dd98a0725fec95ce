/* States of the knobs that are kept for the length of a show, and the ways between them. */
#pragma once

#include "patch/patch.h"

typedef struct Desk Desk;

/* Starts zeroed. */
typedef struct {
    Patch *stored[SNAPSHOT_MAX];
    Patch *glide_from, *glide_to; /* NULL unless a glide is under way */
    double glide_start_s, glide_s, moved_s;
    bool morph_moved;
} Snapshots;

void snapshots_free(Snapshots *snapshots);

/* Numbers count from 1. */
bool snapshots_store(Desk *desk, double number, Error *error);
bool snapshots_recall(Desk *desk, double number, Error *error);
/* Takes `goal`, and moves the knobs there in /snapshot/glide seconds. */
void snapshots_glide_to(Desk *desk, Patch *goal);
void snapshots_stop_glide(Snapshots *snapshots);
void snapshots_tick(Desk *desk);
