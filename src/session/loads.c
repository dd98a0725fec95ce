#include "session/loads.h"

#include "base/clock.h"
#include "base/log.h"
#include "patch/transfer.h"
#include "patch/write.h"
#include "session/cues.h"

bool session_load(Session *session, const char *folder, const char *reference, Error *error) {
    Catalogue *catalogue = session->patch->catalogue;
    Path path;
    if (!library_find_name_or_path(&catalogue->library, &PATCH_KIND, folder, reference, &path, error)) return false;
    Patch *patch = patch_read_quietly(catalogue, path.chars, (Overrides){0}, error);
    if (!patch) return false;
    session_note_text(session, "/patch/load", library_reference(&catalogue->library, &PATCH_KIND, path.chars).chars);
    session->overrides = (Overrides){0};
    session->cues.is_playing = false;
    snapshots_release(&session->snapshots, patch);
    session_install(session, patch);
    if (cues_count(patch) > 0) cues_begin(session);
    return true;
}

bool session_save(Session *session, const char *name, Error *error) {
    double now_s = clock_now_s();
    if (session->may_not_save) return true;
    if (session->last_save_s > 0 && now_s - session->last_save_s < 1)
        return error_set(error, "not saved: the last save was less than a second ago");
    Path saved;
    if (!patch_save(session->patch, name ? name : session->patch->name.chars, &saved, error)) return false;
    session->last_save_s = now_s;
    snapshots_release(&session->snapshots, session->patch);
    session->layout++;
    log_line("saved %s", saved.chars);
    return true;
}

bool session_undo(Session *session, int direction, Error *error) {
    Undo *undo = &session->undo;
    snapshots_stop_glide(&session->snapshots);
    undo_settle(undo, session->patch);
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
    undo_arrive(undo, wanted);
    return true;
}
