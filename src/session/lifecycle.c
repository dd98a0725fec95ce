#include "session/lifecycle.h"

#include "base/memory.h"
#include "param/value_text.h"
#include "session/cues.h"

#include <math.h>
#include <stdlib.h>

Session *session_create(Patch *patch, Overrides overrides) {
    Session *session = memory_alloc(sizeof *session);
    Values defaults;
    values_reset(&defaults);
    session->heard = defaults.signals;
    session->overrides = overrides;
    session->loader.session = session;
    session->last_save_s = -INFINITY;
    session_install(session, patch);
    setup_hold_values(&session->setup, patch);
    session_hold_overrides(session);
    if (cues_count(patch) > 0) cues_begin(session, cues_read_first(session->as_read));
    return session;
}

void session_destroy(Session *session) {
    if (!session) return;
    loader_stop_threads(&session->loader);
    scene_numbers_free(&session->scene_numbers);
    patch_destroy(session->patch);
    patch_destroy(session->as_read);
    patch_destroy(session->cues.set);
    snapshots_stop_glide(&session->snapshots);
    form_control_free(&session->form);
    undo_free(&session->undo);
    free(session);
}

void session_tick(Session *session, double now_s) {
    session->now_s = now_s;
    loader_tick(&session->loader);
    session->changed |= session->awaits_loader && !session->loader.is_loading;
    cues_tick(session);
    snapshots_tick(&session->snapshots, session->patch, now_s);
    /* The load may be an undo, which counts on the history staying as it is. */
    if (!session->loader.is_loading) undo_tick(&session->undo, session->patch, now_s);
}
