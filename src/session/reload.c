#include "session/reload.h"

#include "base/log.h"
#include "patch/assign.h"
#include "patch/shader_switch.h"
#include "patch/transfer.h"
#include "session/cues.h"

#include <string.h>

/* A change counts once it has stood for one look, so that a file is not read half written. */
static bool has_settled_anew(Stamps *stamps, uint64_t stamp) {
    bool is_settled = stamp == stamps->seen;
    stamps->seen = stamp;
    if (!is_settled || stamp == 0 || stamp == stamps->read) return false;
    stamps->read = stamp;
    return true;
}

static bool was_saved(Watched *watched, const Path *path) {
    uint64_t stamp = file_stamp(path->chars);
    if (strcmp(watched->path.chars, path->chars) != 0) *watched = (Watched){*path, {stamp, stamp}};
    return has_settled_anew(&watched->stamps, stamp);
}

static Patch *read_again(const Patch *old, Overrides overrides) {
    Report report = {0};
    Patch *patch = patch_read(old->catalogue, old->path.chars, overrides, &report);
    if (!patch) log_line("not reloaded: %s", report.first_error.message);
    report_free(&report);
    if (patch) log_line("reloaded %s", old->path.chars);
    return patch;
}

static void reload_patch(Session *session) {
    static const Overrides NONE = {0};
    Patch *patch = read_again(session->patch, session->cues.is_playing ? NONE : session->overrides);
    if (!patch) return;
    if (session->cues.is_playing) cues_lay_set_over(patch, session->cues.set);
    undo_settle(&session->undo, session->patch);
    if (session->as_read) setup_apply_edits(session->patch, session->as_read, patch);
    transfer_piece(session->patch, patch);
    snapshots_take(&session->snapshots, session->patch, patch);
    patch_destroy(session->as_read);
    session->as_read = patch;
}

/* Edits to the set-up hold at once, and the rest of what the set lays over its cues holds from the next one. */
static void reload_set(Session *session) {
    Cues *cues = &session->cues;
    Patch *set = read_again(cues->set, session->overrides);
    if (!set) return;
    setup_apply_edits(session->patch, cues->set, set);
    patch_destroy(cues->set);
    cues->set = set;
    session->sets_read++;
    cues->is_playing &= cues->current < cues_count(set);
    cues->is_held = false;
    session->layout++;
}

static void replace_shader(Patch *patch, const Scene *old, const Scene *scene) {
    for (int shader_slot = 0; patch && shader_slot < SHADER_SLOT_COUNT; shader_slot++)
        if ((shader_slot < LAYER_COUNT || !scene->solid) && patch->assets.scenes[shader_slot] == old)
            transfer_to_new_version(patch, shader_slot, scene);
}

static void reload_shader(Patch *patch, int edited) {
    const Scene *old = patch->assets.scenes[edited];
    Error error;
    const Scene *scene = catalogue_find(patch->catalogue, catalogue_kind_of(edited), ".", old->path.chars, &error);
    if (!scene) log_line("not reloaded: %s", error.message);
    if (!scene || scene == old) return;
    log_line("reloading %s", scene->path.chars);
    replace_shader(patch, old, scene);
    for (int i = 0; i < SNAPSHOT_MAX; i++) replace_shader(patch->snapshots[i], old, scene);
}

typedef struct {
    Reloader *reloader;
    Patch *patch;
} PhotoWatch;

static void reload_photo_if_saved(Ref ref, void *context) {
    const PhotoWatch *watch = context;
    if (ref.param->type != TYPE_PICTURE) return;
    const Photo *photo = watch->patch->assets.photos[ref.param->offset];
    Stamps *stamps = &watch->reloader->photos[ref.param->offset];
    uint64_t stamp = photo ? file_stamp(photo->path.chars) : 0;
    if (!photo || stamp == photo->stamp) {
        *stamps = (Stamps){0};
        return;
    }
    if (!has_settled_anew(stamps, stamp)) return;
    Error error;
    if (patch_set(watch->patch, ref, photo->path.chars, ".", &(bool){false}, &error))
        log_line("reloaded %s", photo->path.chars);
    else
        log_line("not reloaded: %s", error.message);
}

void reload_what_changed(Reloader *reloader, Session *session) {
    if (was_saved(&reloader->patch, &session->patch->path)) reload_patch(session);
    if (session->cues.set && was_saved(&reloader->set, &session->cues.set->path)) reload_set(session);
    for (int shader_slot = 0; shader_slot < SHADER_SLOT_COUNT; shader_slot++) {
        const Scene *scene = session->patch->assets.scenes[shader_slot];
        if (scene && catalogue_was_edited(session->patch->catalogue, scene)) reload_shader(session->patch, shader_slot);
    }
    Space space = patch_space(session->patch);
    space_visit_all(&space, reload_photo_if_saved, &(PhotoWatch){reloader, session->patch});
}
