#include "patch/undo.h"

#include "patch/session.h"
#include "patch/transfer.h"
#include "patch/write.h"

#include <stdlib.h>
#include <string.h>

static const double QUIET_S = 0.6;

static void keep_first(Undo *undo, int count) {
    while (undo->count > count) free(undo->states[--undo->count]);
}

void undo_free(Undo *undo) {
    keep_first(undo, 0);
}

void undo_restart(Session *session) {
    undo_free(&session->undo);
    session->undo.is_touched = true;
    undo_settle(session);
}

void undo_touch(Session *session) {
    session->undo.is_touched = true;
    session->undo.touched_s = session->now_s;
}

void undo_tick(Session *session) {
    if (session->undo.is_touched && session->now_s - session->undo.touched_s > QUIET_S) undo_settle(session);
}

void undo_settle(Session *session) {
    Undo *undo = &session->undo;
    if (!undo->is_touched) return;
    undo->is_touched = false;
    Text text = {0};
    patch_write_piece(session->patch, &text);
    if (undo->count > 0 && strcmp(text.chars, undo->states[undo->current]) == 0) {
        text_free(&text);
        return;
    }
    keep_first(undo, undo->current + 1);
    if (undo->count == UNDO_MAX) {
        free(undo->states[0]);
        memmove(undo->states, undo->states + 1, (size_t)--undo->count * sizeof *undo->states);
    }
    undo->current = undo->count++;
    undo->states[undo->current] = text.chars;
}

bool undo_move(Session *session, int direction, Error *error) {
    Undo *undo = &session->undo;
    snapshots_stop_glide(&session->snapshots);
    undo_settle(session);
    int wanted = undo->current + direction;
    if (wanted < 0 || wanted >= undo->count)
        return error_set(error, "there is nothing to %s", direction < 0 ? "undo" : "redo");
    Report report = {0};
    Patch *patch = patch_parse(session->patch->catalogue, undo->states[wanted], &report);
    *error = report.first_error;
    report_free(&report);
    if (!patch) return false;
    transfer_piece(session->patch, patch);
    patch_destroy(patch);
    undo->current = wanted;
    undo->is_touched = false;
    return true;
}
