/* Undo and redo. A step is whatever changed before the session was left alone for a moment. */
#pragma once

#include "base/error.h"

typedef struct Session Session;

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
void undo_restart(Session *session);

void undo_touch(Session *session);
void undo_tick(Session *session);
/* Ends the step that is under way. */
void undo_settle(Session *session);
/* -1 undoes, and 1 redoes. */
bool undo_move(Session *session, int direction, Error *error);
