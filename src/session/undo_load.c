#include "session/undo_load.h"

#include "base/memory.h"
#include "patch/transfer.h"

#include <stdlib.h>

typedef struct {
    Catalogue *catalogue;
    int index;
    char *text;
    Patch *patch;
    Error error;
} UndoLoad;

static void read_state(void *data) {
    UndoLoad *load = data;
    Report report = {0};
    load->patch = patch_parse(load->catalogue, load->text, &report);
    load->error = report.first_error;
    report_free(&report);
    free(load->text);
}

static bool restore_state(void *data, Session *session, Error *error) {
    const UndoLoad *load = data;
    if (!load->patch) return error_set(error, "%s", load->error.message);
    transfer_piece(session->patch, load->patch);
    patch_destroy(load->patch);
    undo_arrive(&session->undo, load->index);
    return true;
}

bool session_undo(Session *session, int direction, Error *error) {
    Undo *undo = &session->undo;
    snapshots_stop_glide(&session->snapshots);
    undo_settle(undo, session->patch);
    int wanted = undo->current + direction;
    if (wanted < 0 || wanted >= undo->count)
        return error_set(error, "there is nothing to %s", direction < 0 ? "undo" : "redo");
    UndoLoad *load = memory_alloc(sizeof *load);
    *load = (UndoLoad){
        .catalogue = session->patch->catalogue, .index = wanted, .text = memory_copy_text(undo->states[wanted])};
    return loader_load(&session->loader, (Job){.work = read_state, .finish = restore_state, .data = load}, error);
}
