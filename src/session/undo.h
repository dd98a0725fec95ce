/* The history for undo and redo. A step is whatever changed before the patch was left alone for a moment. */
#pragma once

#include "patch/patch.h"

enum { UNDO_MAX = 64 };

/* Starts zeroed. */
typedef struct {
    char *states[UNDO_MAX]; /* Each is patch text, so that it keeps no shader or picture in memory. */
    int count, current;
    bool is_touched;
    double touched_s;
} Undo;

void undo_free(Undo *undo);
/* Forgets all but the patch as it is. */
void undo_restart(Undo *undo, const Patch *patch);

void undo_touch(Undo *undo, double now_s);
void undo_tick(Undo *undo, const Patch *patch, double now_s);
/* Ends the step that is under way. */
void undo_settle(Undo *undo, const Patch *patch);
/* Records that the patch has just been put back to the state at `index`. */
void undo_arrive(Undo *undo, int index);
