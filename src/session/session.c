#include "session/session.h"

#include "base/maths.h"
#include "base/number.h"
#include "param/value_text.h"
#include "patch/lines.h"
#include "patch/routes.h"
#include "session/font_load.h"

#include <stdarg.h>
#include <string.h>

static const double BEAT_MAX = 1e7, STEP_MAX = 1e8;

void session_note(Session *session, const char *address, const char *format, ...) {
    session->changed = true;
    if (!session->journal) return;
    char value[2 * PATH_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(value, sizeof value, format, arguments);
    va_end(arguments);
    text_printf(session->journal, "%s%s%s\n", address, value[0] ? " " : "", value);
}

void session_note_text(Session *session, const char *address, const char *value) {
    Text quoted = {0};
    lines_quote(value, strstr(value, "  ") != NULL, &quoted);
    session_note(session, address, "%s", quoted.chars);
    text_free(&quoted);
}

static void note_value(Session *session, Ref ref) {
    Space space = patch_space(session->patch);
    Text value = {0};
    if (ref.param->type == TYPE_ACTION || ref.param->flags & PARAM_EVENT)
        text_printf(&value, "1");
    else
        patch_format(session->patch, ref, &value);
    session_note_text(session, space_address(&space, ref).chars, text_chars(&value));
    text_free(&value);
}

void session_take_knob(Session *session, Ref ref) {
    Space space = patch_space(session->patch);
    if (form_control_take(&session->form, session->patch, ref))
        session_note(session, "/form/take", "%s", space_address(&space, ref).chars);
}

void session_release_knobs(Session *session) {
    if (session->form.taken_count > 0) session_note(session, "/form/release", "%s", "");
    form_control_release(&session->form);
}

bool session_go_to_section(Session *session, double number, Error *error) {
    if (!form_control_go(&session->form, session->patch, number, error)) return false;
    session_note(session, "/form/go", "%d", session->form.jump.section + 1);
    return true;
}

static void observe(Ref ref, void *context) {
    Session *session = context;
    form_control_notice(&session->form, ref);
    /* A recorded log says itself which of its changes were a performer's. */
    if (!session->replaying && !session->form.is_editing && !patch_is_followed_tempo(session->patch, ref))
        session_take_knob(session, ref);
    session->changed = true;
    session->layout += !param_has_slots(ref.param) || ref_is_slot(ref, SLOT_OF(music.voice_count)) ||
                       text_starts_with(ref.param->address, "/map/");
    bool is_setup = setup_hold(&session->setup, session->patch, ref);
    if (!is_setup && !patch_is_followed_tempo(session->patch, ref)) undo_touch(&session->undo, session->now_s);
    /* A log holds the knobs that a morph moved, so its replay must not move them again. */
    if (session->journal && !ref_is_slot(ref, SLOT_OF(setup.snapshot_morph))) note_value(session, ref);
    session->snapshots.morph_moved |= ref_is_slot(ref, SLOT_OF(setup.snapshot_morph));
}

static void note_if_set(Ref ref, void *context) {
    Session *session = context;
    bool is_of_no_section = text_starts_with(ref.param->address, "/section/") && !param_has_slots(ref.param) &&
                            session->patch->values.form.sections[ref.instance].bars == 0;
    if (param_is_knob(ref.param) && !param_is_of_a_cue(ref.param) && !is_of_no_section &&
        (!param_has_slots(ref.param) || patch_is_set(session->patch, ref)))
        note_value(session, ref);
}

void session_note_all(Session *session) {
    Space space = patch_space(session->patch);
    space_visit_all(&space, note_if_set, session);
}

/* The shaders come first, as they do in a patch. */
static void visit_overrides(Session *session, RefVisitor visit) {
    Space space = patch_space(session->patch);
    for (int i = 0; i < 2 * session->overrides.count; i++) {
        Path override = path_of(session->overrides.at[i % session->overrides.count]);
        override.chars[strcspn(override.chars, "=")] = '\0';
        const char *address = text_trim(override.chars);
        if (shader_slot_is_named_by(address) == (i < session->overrides.count))
            space_visit(&space, address, visit, session);
    }
}

/* A replay has no --set, so the log must say that the sections leave these alone. */
static void note_override(Ref ref, void *context) {
    Session *session = context;
    note_if_set(ref, session);
    if (session->patch->values.form.yields != 0) session_take_knob(session, ref);
}

void session_note_overrides(Session *session) {
    if (session->journal) visit_overrides(session, note_override);
}

static void hold(Ref ref, void *context) {
    Session *session = context;
    setup_hold(&session->setup, session->patch, ref);
}

void session_hold_overrides(Session *session) {
    visit_overrides(session, hold);
}

void session_install(Session *session, Patch *patch) {
    Patch *old = session->patch;
    patch_destroy(session->as_read);
    session->as_read = patch_copy(patch);
    if (old) {
        patch->values.signals = old->values.signals;
        patch->values.music.panics = old->values.music.panics;
        setup_carry_over(&session->setup, patch, old);
        snapshots_carry_over(&session->snapshots, patch, old);
        if (patch_is_synced(old)) patch->values.music.transport.play = old->values.music.transport.play;
    }
    patch_destroy(session->patch);
    session->patch = patch;
    patch->observer = (PatchObserver){observe, session};
    form_control_release(&session->form);
    session->loads++;
    session->layout++;
    session->changed = true;
    snapshots_stop_glide(&session->snapshots);
    undo_restart(&session->undo, patch);
}

void session_settings(Session *session, Settings *settings) {
    font_load_if_lacking(session);
    routes_resolve(session->patch, settings);
    form_control_resolve(&session->form, session->patch, settings);
    settings->loads = session->loads;
    settings->locate = session->locate;
    settings->alignment = session->alignment;
    settings->cue_transition = session->cue_transition;
    settings->revision = ++session->revision;
    settings->following = session->following;
    session->changed = false;
}

void session_hear(Session *session, int slot, double value, unsigned generation) {
    if (generation != session->heard_generation) session->heard.beat = session->heard.is_last_section = 0;
    session->heard_generation = generation;
    *slot_at(&session->heard, slot) = value;
}

void session_glide_to(Session *session, Patch *goal) {
    undo_settle(&session->undo, session->patch);
    snapshots_glide_to(&session->snapshots, session->patch, goal, session->now_s);
}

bool session_recall(Session *session, double number, Error *error) {
    const Patch *stored = snapshots_find(session->patch, number, error);
    if (stored) session_glide_to(session, patch_copy(stored));
    return stored != NULL;
}

void session_panic(Session *session) {
    session->patch->values.music.panics++;
    session_note(session, "/master/panic", "%s", "");
}

void session_tap(Session *session) {
    double gap_s = session->now_s - session->taps_s[0];
    if (session->tap_count > 0 && gap_s < 0.1) return; /* This is a button that bounced. */
    if (gap_s > 2) session->tap_count = 0;
    if (session->tap_count < TAPS_MAX) session->tap_count++;
    memmove(session->taps_s + 1, session->taps_s, (TAPS_MAX - 1) * sizeof *session->taps_s);
    session->taps_s[0] = session->now_s;
    if (session->tap_count > 1)
        patch_set_at(session->patch, "/transport/bpm", round(10 * session_tapped_bpm(session)) / 10);
}

double session_tapped_bpm(const Session *session) {
    return 60 * (session->tap_count - 1) / (session->taps_s[0] - session->taps_s[session->tap_count - 1]);
}

void session_double_tempo(Session *session, int direction) {
    session->doublings += direction;
    patch_set_at(session->patch, "/transport/bpm", ldexp(session->patch->values.music.transport.bpm, direction));
}

void session_locate(Session *session, double beat, double step) {
    session->locate = (Locate){session->locate.count + 1, clamp(beat, 0, BEAT_MAX), clamp(round(step), -1, STEP_MAX)};
    session_note(session, "/transport/locate", "%s %.0f", number_format(session->locate.beat).chars,
                 session->locate.step);
}

void session_align(Session *session, double beat, double time_s) {
    session->alignment = (Alignment){session->alignment.count + 1, clamp(beat, -BEAT_MAX, BEAT_MAX),
                                     clamp(time_s, session->now_s - 60, session->now_s + 60)};
    session_note(session, "/transport/align", "%s %s", number_format(session->alignment.beat).chars,
                 number_format(session->alignment.time_s).chars);
}

void session_follow(Session *session, int slot, double value) {
    *slot_at(&session->patch->values, slot) = value;
    session->changed = true;
}

void session_forget_signals(Session *session) {
    for (int slot = 0; slot < SLOTS_IN(Signals); slot++) session_follow(session, slot, NAN);
}
