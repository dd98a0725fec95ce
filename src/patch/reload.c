#include "patch/reload.h"

#include "base/log.h"
#include "patch/mounting.h"
#include "patch/transfer.h"

#include <string.h>

/* A change counts once it has stood for one look, so that a file is not read half written. */
static bool was_saved(Watched *watched, const Path *path) {
    uint64_t stamp = file_stamp(path->chars);
    if (strcmp(watched->path.chars, path->chars) != 0) *watched = (Watched){*path, stamp, stamp};
    bool is_settled = stamp == watched->seen_stamp;
    watched->seen_stamp = stamp;
    if (!is_settled || stamp == 0 || stamp == watched->stamp) return false;
    watched->stamp = stamp;
    return true;
}

static Patch *read_again(const Patch *old, Overrides overrides) {
    Report report = {0};
    Patch *patch = patch_read(old->catalogue, old->path.chars, overrides, &report);
    if (!patch) log_line("not reloaded: %s", report.first_error.message);
    report_free(&report);
    if (patch) log_line("reloaded %s", old->path.chars);
    return patch;
}

static void reload_patch(Desk *desk) {
    static const Overrides NONE = {0};
    Patch *patch = read_again(desk->patch, desk->cues.is_playing ? NONE : desk->overrides);
    if (!patch) return;
    if (desk->cues.is_playing) transfer_what_is_set(patch, desk->cues.set);
    transfer_rig_as_set(desk->patch, patch);
    transfer_rig(patch, desk->patch);
    undo_settle(desk);
    transfer_all(desk->patch, patch);
    patch_destroy(patch);
}

/* What the set lays over its cues holds from the next one. */
static void reload_set(Desk *desk) {
    Cues *cues = &desk->cues;
    Patch *set = read_again(cues->set, desk->overrides);
    if (!set) return;
    patch_destroy(cues->set);
    cues->set = set;
    desk->sets_read++;
    cues->is_playing &= cues->current < cues_count(set);
    cues->is_held = false;
    desk->layout++;
}

static void reload_shader(Patch *patch, int edited) {
    const Scene *old = patch->cast.scenes[edited];
    Error error;
    const Scene *scene = catalogue_find(patch->catalogue, catalogue_shelf_of(edited), ".", old->path.chars, &error);
    if (!scene) log_line("not reloaded: %s", error.message);
    if (!scene || scene == old) return;
    log_line("reloading %s", scene->path.chars);
    for (int mount = 0; mount < MOUNT_COUNT; mount++)
        if ((mount < LAYER_COUNT || !scene->solid) && patch->cast.scenes[mount] == old)
            mounting_replace(patch, mount, scene);
}

void reload_what_changed(Reloader *reloader, Desk *desk) {
    if (was_saved(&reloader->patch, &desk->patch->path)) reload_patch(desk);
    if (desk->cues.set && was_saved(&reloader->set, &desk->cues.set->path)) reload_set(desk);
    for (int mount = 0; mount < MOUNT_COUNT; mount++) {
        const Scene *scene = desk->patch->cast.scenes[mount];
        if (scene && catalogue_was_edited(desk->patch->catalogue, scene)) reload_shader(desk->patch, mount);
    }
}
