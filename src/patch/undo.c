#include "patch/undo.h"

#include "patch/desk.h"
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

void undo_restart(Desk *desk) {
    undo_free(&desk->undo);
    desk->undo.is_touched = true;
    undo_settle(desk);
}

void undo_touch(Desk *desk) {
    desk->undo.is_touched = true;
    desk->undo.touched_s = desk->now_s;
}

void undo_tick(Desk *desk) {
    if (desk->undo.is_touched && desk->now_s - desk->undo.touched_s > QUIET_S) undo_settle(desk);
}

void undo_settle(Desk *desk) {
    Undo *undo = &desk->undo;
    if (!undo->is_touched) return;
    undo->is_touched = false;
    Text text = {0};
    patch_write_piece(desk->patch, &text);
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

bool undo_move(Desk *desk, int direction, Error *error) {
    Undo *undo = &desk->undo;
    snapshots_stop_glide(&desk->snapshots);
    undo_settle(desk);
    int wanted = undo->current + direction;
    if (wanted < 0 || wanted >= undo->count)
        return error_set(error, "there is nothing to %s", direction < 0 ? "undo" : "redo");
    Report report = {0};
    Patch *patch = patch_parse(desk->patch->catalogue, undo->states[wanted], &report);
    *error = report.first_error;
    report_free(&report);
    if (!patch) return false;
    transfer_piece(desk->patch, patch);
    patch_destroy(patch);
    undo->current = wanted;
    undo->is_touched = false;
    return true;
}
