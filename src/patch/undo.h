/* Undo and redo. A step is whatever changed before the desk was left alone for a moment. */
#pragma once

#include "base/error.h"

typedef struct Desk Desk;

enum { UNDO_MAX = 64 };

/* Starts zeroed. */
typedef struct {
    char *states[UNDO_MAX]; /* as patch text */
    int count, current;
    bool is_touched;
    double touched_s;
} Undo;

void undo_free(Undo *undo);
/* Forgets all but the patch as it is. */
void undo_restart(Desk *desk);

void undo_touch(Desk *desk);
void undo_tick(Desk *desk);
/* Ends the step that is under way. */
void undo_settle(Desk *desk);
/* -1 undoes, and 1 redoes. */
bool undo_move(Desk *desk, int direction, Error *error);
