#include "session/undo.h"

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

void undo_restart(Undo *undo, const Patch *patch) {
    undo_free(undo);
    undo->is_touched = true;
    undo_settle(undo, patch);
}

void undo_touch(Undo *undo, double now_s) {
    undo->is_touched = true;
    undo->touched_s = now_s;
}

void undo_tick(Undo *undo, const Patch *patch, double now_s) {
    if (now_s - undo->touched_s > QUIET_S) undo_settle(undo, patch);
}

void undo_settle(Undo *undo, const Patch *patch) {
    if (!undo->is_touched) return;
    undo->is_touched = false;
    Text text = {0};
    patch_write_piece(patch, &text);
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

void undo_arrive(Undo *undo, int index) {
    undo->current = index < undo->count ? index : undo->count - 1;
    undo->is_touched = false;
}
