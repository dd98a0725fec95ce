#include "patch/desk.h"

#include "base/clock.h"
#include "base/log.h"
#include "base/maths.h"
#include "base/memory.h"
#include "base/number.h"
#include "param/value_text.h"
#include "patch/lines.h"
#include "patch/links.h"
#include "patch/write.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

static const double BEAT_MAX = 1e7, STEP_MAX = 1e8;

void desk_note(Desk *desk, const char *address, const char *format, ...) {
    desk->changed = true;
    if (!desk->journal) return;
    char value[2 * PATH_BYTES];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(value, sizeof value, format, arguments);
    va_end(arguments);
    text_printf(desk->journal, "%s%s%s\n", address, value[0] ? " " : "", value);
}

static void note_text(Desk *desk, const char *address, const char *value) {
    Text quoted = {0};
    lines_quote(value, strstr(value, "  ") != NULL, &quoted);
    desk_note(desk, address, "%s", quoted.chars);
    text_free(&quoted);
}

static void note_value(Desk *desk, Ref ref) {
    Space space = patch_space(desk->patch);
    Text value = {0};
    if (ref.param->type == TYPE_ACTION || ref.param->flags & PARAM_EVENT)
        text_printf(&value, "1");
    else
        patch_format(desk->patch, ref, &value);
    note_text(desk, space_address(&space, ref).chars, text_chars(&value));
    text_free(&value);
}

static void observe(Ref ref, void *context) {
    Desk *desk = context;
    desk->changed = true;
    desk->layout += !param_has_slots(ref.param) || ref_is_slot(ref, SLOT_OF(music.voice_count)) ||
                    text_starts_with(ref.param->address, "/map/");
    bool is_setup = setup_hold(&desk->setup, desk->patch, ref);
    if (!is_setup && !patch_is_followed_tempo(desk->patch, ref)) undo_touch(desk);
    /* A log holds the knobs that a morph moved, so its replay must not move them again. */
    if (desk->journal && !ref_is_slot(ref, SLOT_OF(rig.snapshot_morph))) note_value(desk, ref);
    desk->snapshots.morph_moved |= ref_is_slot(ref, SLOT_OF(rig.snapshot_morph));
}

static void note_if_set(Ref ref, void *context) {
    Desk *desk = context;
    if (param_is_knob(ref.param) && !param_is_of_a_cue(ref.param) &&
        (!param_has_slots(ref.param) || patch_is_set(desk->patch, ref)))
        note_value(desk, ref);
}

void desk_note_all(Desk *desk) {
    Space space = patch_space(desk->patch);
    space_visit_all(&space, note_if_set, desk);
}

/* The shaders come first, as they do in a patch. */
static void visit_overrides(Desk *desk, RefVisitor visit) {
    Space space = patch_space(desk->patch);
    for (int i = 0; i < 2 * desk->overrides.count; i++) {
        Path override = path_of(desk->overrides.at[i % desk->overrides.count]);
        override.chars[strcspn(override.chars, "=")] = '\0';
        const char *address = text_trim(override.chars);
        if (mount_is_named_by(address) == (i < desk->overrides.count)) space_visit(&space, address, visit, desk);
    }
}

void desk_note_overrides(Desk *desk) {
    if (desk->journal) visit_overrides(desk, note_if_set);
}

static void hold(Ref ref, void *context) {
    Desk *desk = context;
    setup_hold(&desk->setup, desk->patch, ref);
}

void desk_install(Desk *desk, Patch *patch) {
    Patch *old = desk->patch;
    patch_destroy(desk->as_read);
    desk->as_read = patch_copy(patch);
    if (old) {
        patch->values.signals = old->values.signals;
        patch->values.music.panics = old->values.music.panics;
        setup_carry_over(&desk->setup, patch, old);
        snapshots_carry_over(&desk->snapshots, patch, old);
        if (patch_is_synced(old)) patch->values.music.transport.play = old->values.music.transport.play;
    }
    patch_destroy(desk->patch);
    desk->patch = patch;
    patch->observer = (PatchObserver){observe, desk};
    desk->loads++;
    desk->layout++;
    desk->changed = true;
    snapshots_stop_glide(&desk->snapshots);
    undo_restart(desk);
}

Desk *desk_create(Patch *patch, Overrides overrides) {
    Desk *desk = memory_alloc(sizeof *desk);
    Values defaults;
    values_reset(&defaults);
    desk->heard = defaults.signals;
    desk->overrides = overrides;
    desk_install(desk, patch);
    setup_hold_values(&desk->setup, patch);
    visit_overrides(desk, hold);
    if (cues_count(patch) > 0) cues_begin(desk);
    return desk;
}

void desk_destroy(Desk *desk) {
    if (!desk) return;
    patch_destroy(desk->patch);
    patch_destroy(desk->as_read);
    patch_destroy(desk->cues.set);
    snapshots_stop_glide(&desk->snapshots);
    undo_free(&desk->undo);
    free(desk);
}

void desk_settings(Desk *desk, Settings *settings) {
    links_resolve(desk->patch, settings);
    settings->loads = desk->loads;
    settings->locate = desk->locate;
    settings->alignment = desk->alignment;
    settings->entrance = desk->entrance;
    settings->revision = ++desk->revision;
    settings->following = desk->following;
    desk->changed = false;
}

void desk_tick(Desk *desk, double now_s) {
    desk->now_s = now_s;
    cues_tick(desk);
    inputs_tick(desk);
    snapshots_tick(desk);
    undo_tick(desk);
}

void desk_hear(Desk *desk, int slot, double value, unsigned take) {
    if (take != desk->heard_take) desk->heard.beat = 0;
    desk->heard_take = take;
    *slot_at(&desk->heard, slot) = value;
}

bool desk_load(Desk *desk, const char *folder, const char *reference, Error *error) {
    Catalogue *catalogue = desk->patch->catalogue;
    Path path;
    if (!library_find_name_or_path(&catalogue->library, &PATCH_SHELF, folder, reference, &path, error)) return false;
    Patch *patch = patch_read_quietly(catalogue, path.chars, (Overrides){0}, error);
    if (!patch) return false;
    note_text(desk, "/patch/load", library_reference(&catalogue->library, &PATCH_SHELF, path.chars).chars);
    desk->overrides = (Overrides){0};
    desk->cues.is_playing = false;
    snapshots_release(&desk->snapshots, patch);
    desk_install(desk, patch);
    if (cues_count(patch) > 0) cues_begin(desk);
    return true;
}

bool desk_save(Desk *desk, const char *name, Error *error) {
    double now_s = clock_now_s();
    if (desk->may_not_save) return true;
    if (desk->last_save_s > 0 && now_s - desk->last_save_s < 1)
        return error_set(error, "not saved: the last save was less than a second ago");
    Path saved;
    if (!patch_save(desk->patch, name ? name : desk->patch->name.chars, &saved, error)) return false;
    desk->last_save_s = now_s;
    snapshots_release(&desk->snapshots, desk->patch);
    desk->layout++;
    log_line("saved %s", saved.chars);
    return true;
}

void desk_panic(Desk *desk) {
    desk->patch->values.music.panics++;
    desk_note(desk, "/master/panic", "%s", "");
}

void desk_tap(Desk *desk) {
    double gap_s = desk->now_s - desk->taps_s[0];
    if (desk->tap_count > 0 && gap_s < 0.1) return; /* a bouncing button */
    if (gap_s > 2) desk->tap_count = 0;
    if (desk->tap_count < TAPS_MAX) desk->tap_count++;
    memmove(desk->taps_s + 1, desk->taps_s, (TAPS_MAX - 1) * sizeof *desk->taps_s);
    desk->taps_s[0] = desk->now_s;
    if (desk->tap_count < 2) return;
    double bpm = 60 * (desk->tap_count - 1) / (desk->now_s - desk->taps_s[desk->tap_count - 1]);
    patch_set_at(desk->patch, "/transport/bpm", round(10 * bpm) / 10);
}

void desk_locate(Desk *desk, double beat, double step) {
    desk->locate = (Locate){desk->locate.count + 1, clamp(beat, 0, BEAT_MAX), clamp(round(step), -1, STEP_MAX)};
    desk_note(desk, "/transport/locate", "%s %.0f", number_format(desk->locate.beat).chars, desk->locate.step);
}

void desk_align(Desk *desk, double beat, double time_s) {
    desk->alignment = (Alignment){desk->alignment.count + 1, clamp(beat, -BEAT_MAX, BEAT_MAX),
                                  clamp(time_s, desk->now_s - 60, desk->now_s + 60)};
    desk_note(desk, "/transport/align", "%s %s", number_format(desk->alignment.beat).chars,
              number_format(desk->alignment.time_s).chars);
}

void desk_follow(Desk *desk, int slot, double value) {
    *slot_at(&desk->patch->values, slot) = value;
    desk->changed = true;
}

void desk_forget_signals(Desk *desk) {
    for (int slot = 0; slot < SLOTS_IN(Signals); slot++) desk_follow(desk, slot, NAN);
}
