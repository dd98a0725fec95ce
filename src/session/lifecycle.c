#include "session/lifecycle.h"

#include "base/memory.h"
#include "param/value_text.h"
#include "session/cues.h"

#include <stdlib.h>

Session *session_create(Patch *patch, Overrides overrides) {
    Session *session = memory_alloc(sizeof *session);
    Values defaults;
    values_reset(&defaults);
    session->heard = defaults.signals;
    session->overrides = overrides;
    session_install(session, patch);
    setup_hold_values(&session->setup, patch);
    session_hold_overrides(session);
    if (cues_count(patch) > 0) cues_begin(session);
    return session;
}

void session_destroy(Session *session) {
    if (!session) return;
    patch_destroy(session->patch);
    patch_destroy(session->as_read);
    patch_destroy(session->cues.set);
    snapshots_stop_glide(&session->snapshots);
    undo_free(&session->undo);
    free(session);
}

void session_tick(Session *session, double now_s) {
    session->now_s = now_s;
    cues_tick(session);
    snapshots_tick(&session->snapshots, session->patch, now_s);
    undo_tick(&session->undo, session->patch, now_s);
}
