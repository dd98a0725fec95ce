#include "patch/desk.h"

#include "base/clock.h"
#include "base/log.h"
#include "patch/links.h"
#include "patch/read.h"
#include "patch/write.h"

#include <math.h>
#include <string.h>

void desk_free(Desk *desk) {
    patch_destroy(desk->patch);
}

void desk_settings(const Desk *desk, Settings *settings) {
    links_resolve(desk->patch, settings);
    settings->loads = desk->loads;
    settings->following = desk->following;
}

/* What belongs to the performance and not to the piece. */
static void carry_over(const Patch *from, Patch *to) {
    to->values.signals = from->values.signals;
    to->values.music.panics = from->values.music.panics;
    if (!to->is_set[SLOT_OF(picture.blackout)]) to->values.picture.blackout = from->values.picture.blackout;
}

bool desk_load(Desk *desk, const char *name, Error *error) {
    Catalogue *catalogue = desk->patch->catalogue;
    Path path;
    if (!library_find(&catalogue->library, &PATCH_SHELF, name, &path, error)) return false;
    Report report = {0};
    Patch *patch = patch_read(catalogue, path.chars, (Overrides){0}, &report);
    if (patch) {
        carry_over(desk->patch, patch);
        patch_destroy(desk->patch);
        desk->patch = patch;
        desk->loads++;
    } else {
        error_set(error, "%s", text_next_line(&(char *){report.lines.chars}));
        error_prefix(error, "'%s' has %d error(s), which `nacci check` lists: ", name, report.errors);
    }
    report_free(&report);
    return patch != NULL;
}

bool desk_save(Desk *desk, const char *name, Error *error) {
    double now_s = clock_now_s();
    if (desk->last_save_s > 0 && now_s - desk->last_save_s < 1)
        return error_set(error, "not saved: the last save was less than a second ago");
    Path saved;
    if (!patch_save(desk->patch, name ? name : desk->patch->name.chars, &saved, error)) return false;
    desk->last_save_s = now_s;
    log_line("saved %s", saved.chars);
    return true;
}

void desk_panic(Desk *desk) {
    desk->patch->values.music.panics++;
}

void desk_tap(Desk *desk, double now_s) {
    double gap_s = now_s - desk->taps_s[0];
    if (desk->tap_count > 0 && gap_s < 0.1) return; /* a bouncing button */
    if (gap_s > 2) desk->tap_count = 0;
    if (desk->tap_count < TAPS_MAX) desk->tap_count++;
    memmove(desk->taps_s + 1, desk->taps_s, (TAPS_MAX - 1) * sizeof *desk->taps_s);
    desk->taps_s[0] = now_s;
    if (desk->tap_count < 2) return;
    double bpm = 60 * (desk->tap_count - 1) / (now_s - desk->taps_s[desk->tap_count - 1]);
    patch_set_at(desk->patch, "/transport/bpm", round(10 * bpm) / 10);
}

void desk_follow(Desk *desk, int slot, double value) {
    *slot_at(&desk->patch->values, slot) = value;
}

void desk_forget_signals(Desk *desk) {
    for (int slot = 0; slot < SLOTS_IN(Signals); slot++) desk_follow(desk, slot, NAN);
}
