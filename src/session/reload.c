#include "session/reload.h"

#include "base/hash.h"
#include "base/log.h"
#include "patch/sounds.h"
#include "patch/transfer.h"
#include "sampled/sound_read.h"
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

/* What the session was using when it was last looked at. */
typedef struct {
    Catalogue *catalogue;
    Path patch_path, set_path;
    Overrides patch_overrides, set_overrides;
    unsigned loads, sets_read;
    PatchAssets assets; /* They are held. */
} FilesInUse;

static void list_files_in_use(const SessionLock *lock, FilesInUse *files) {
    const Session *session = session_lock(lock);
    *files = (FilesInUse){.catalogue = session->patch->catalogue,
                          .patch_path = session->patch->path,
                          .set_overrides = session->overrides,
                          .loads = session->loads,
                          .sets_read = session->sets_read};
    if (!session->cues.is_playing) files->patch_overrides = session->overrides;
    if (session->cues.set) files->set_path = session->cues.set->path;
    patch_assets_replace(&files->assets, &session->patch->assets);
    session_unlock(lock);
}

static Patch *read_again(Catalogue *catalogue, const Path *path, Overrides overrides) {
    Report report = {0};
    Patch *patch = patch_read(catalogue, path->chars, overrides, &report);
    if (!patch) log_line("not reloaded: %s", report.first_error.message);
    report_free(&report);
    return patch;
}

static void take_edited_patch(Session *session, Patch *patch) {
    log_line("reloaded %s", patch->path.chars);
    if (session->cues.is_playing) cues_lay_set_over(patch, session->cues.set);
    undo_settle(&session->undo, session->patch);
    session->form.is_editing = true;
    if (session->as_read) setup_apply_edits(session->patch, session->as_read, patch);
    transfer_piece(session->patch, patch);
    session->form.is_editing = false;
    session_release_knobs(session);
    snapshots_take(&session->snapshots, session->patch, patch);
    patch_destroy(session->as_read);
    session->as_read = patch;
}

/* Another patch may have been loaded while this one was being read. */
static void reload_patch(const FilesInUse *files, const SessionLock *lock) {
    Patch *patch = read_again(files->catalogue, &files->patch_path, files->patch_overrides);
    if (!patch) return;
    Session *session = session_lock(lock);
    if (session->loads == files->loads)
        take_edited_patch(session, patch);
    else
        patch_destroy(patch);
    session_unlock(lock);
}

/* Edits to the set-up hold at once, and the rest of what the set lays over its cues holds from the next one. */
static void take_edited_set(Session *session, Patch *set) {
    Cues *cues = &session->cues;
    log_line("reloaded %s", set->path.chars);
    setup_apply_edits(session->patch, cues->set, set);
    patch_destroy(cues->set);
    cues->set = set;
    session->sets_read++;
    cues->is_playing &= cues->current < cues_count(set);
    cues->is_held = false;
    session->layout++;
}

static void reload_set(const FilesInUse *files, const SessionLock *lock) {
    Patch *set = read_again(files->catalogue, &files->set_path, files->set_overrides);
    if (!set) return;
    Session *session = session_lock(lock);
    if (session->sets_read == files->sets_read)
        take_edited_set(session, set);
    else
        patch_destroy(set);
    session_unlock(lock);
}

static void replace_shader(Patch *patch, const Scene *old, const Scene *scene) {
    for (int shader_slot = 0; patch && shader_slot < SHADER_SLOT_COUNT; shader_slot++)
        if ((shader_slot < LAYER_COUNT || !scene->solid) && patch->assets.scenes[shader_slot] == old)
            transfer_to_new_version(patch, shader_slot, scene);
}

/* Returns false if this version of the shader's files has been tried already. */
static bool mark_as_tried(Reloader *reloader, const Scene *scene, uint64_t stamp) {
    uint64_t version = hash_whole(scene->asset.key, stamp);
    for (int i = 0; i < TRIED_SHADER_MAX; i++)
        if (reloader->tried_shaders[i] == version) return false;
    reloader->tried_shaders[reloader->tried_count++ % TRIED_SHADER_MAX] = version;
    return true;
}

/* A later version that did not compile may include other files, and mending one of those is an edit too. */
static uint64_t present_stamp(Catalogue *catalogue, const Scene *scene) {
    const Scene *newest = asset_cache_find(&catalogue->assets, scene->asset.key);
    uint64_t stamp = scene_stamp(newest ? newest : scene);
    asset_release(newest);
    return stamp;
}

static void reload_shader_if_saved(Reloader *reloader, const FilesInUse *files, int shader_slot,
                                   const SessionLock *lock) {
    const Scene *old = files->assets.scenes[shader_slot];
    if (!old) return;
    uint64_t stamp = present_stamp(files->catalogue, old);
    /* An editor that saves by renaming leaves no file for a moment, which is no edit yet. */
    if (stamp == old->asset.stamp || !file_exists(old->path.chars) || !mark_as_tried(reloader, old, stamp)) return;
    Error error;
    const Scene *scene = catalogue_find(files->catalogue, catalogue_kind_of(shader_slot), ".", old->path.chars, &error);
    if (!scene) log_line("not reloaded: %s", error.message);
    if (scene && scene != old) {
        mark_as_tried(reloader, scene, scene->asset.stamp);
        Session *session = session_lock(lock);
        log_line("reloading %s", scene->path.chars);
        session->form.is_editing = true;
        replace_shader(session->patch, old, scene);
        session->form.is_editing = false;
        replace_shader(session->cues.set, old, scene);
        for (int i = 0; i < SNAPSHOT_MAX; i++) replace_shader(session->patch->snapshots[i], old, scene);
        session_unlock(lock);
    }
    asset_release(scene);
}

static void reload_photo_if_saved(Stamps *stamps, Catalogue *catalogue, const Photo *old, const SessionLock *lock) {
    uint64_t stamp = old ? photo_present_stamp(old) : 0;
    if (!old || stamp == old->asset.stamp) {
        *stamps = (Stamps){0};
        return;
    }
    if (!has_settled_anew(stamps, stamp)) return;
    Error error;
    const Photo *photo = photo_read(&catalogue->assets, old->path.chars, old->flags, &error);
    if (!photo) {
        log_line("not reloaded: %s", error.message);
        return;
    }
    transfer_newest_photos(session_lock(lock)->patch);
    log_line("reloaded %s", photo->path.chars);
    session_unlock(lock);
    asset_release(photo);
}

static void replace_sound(Patch *patch, const Sound *old, const Sound *sound) {
    for (int i = 0; patch && i < SOUND_COUNT; i++)
        if (patch->assets.sounds.at[i] == old) patch_put_sound(patch, i, sound);
}

/* A file that was missing is taken up when it appears. Voices that share a sound have it looked at once. */
static void reload_sound_if_saved(Stamps *stamps, const FilesInUse *files, int index, const SessionLock *lock) {
    const Sound *old = files->assets.sounds.at[index];
    for (int i = 0; old && i < index; i++)
        if (files->assets.sounds.at[i] == old) return;
    uint64_t stamp = old ? sound_present_stamp(old) : 0;
    if (!old || stamp == old->asset.stamp) {
        *stamps = (Stamps){0};
        return;
    }
    if (!has_settled_anew(stamps, stamp)) return;
    Error error;
    Path folder = path_folder(old->path.chars);
    SoundQuery query = {&files->catalogue->library, old->kind, folder.chars, old->reference.chars};
    const Sound *sound = sound_read(&files->catalogue->assets, &query, &error);
    if (!sound) {
        log_line("not reloaded: %s", error.message);
        return;
    }
    Session *session = session_lock(lock);
    replace_sound(session->patch, old, sound);
    replace_sound(session->cues.set, old, sound);
    for (int i = 0; i < SNAPSHOT_MAX; i++) replace_sound(session->patch->snapshots[i], old, sound);
    session->changed = true;
    log_line("reloaded %s", sound->path.chars);
    session_unlock(lock);
    asset_release(sound);
}

void reload_what_changed(Reloader *reloader, const SessionLock *lock) {
    FilesInUse files;
    list_files_in_use(lock, &files);
    if (was_saved(&reloader->patch, &files.patch_path)) reload_patch(&files, lock);
    if (was_saved(&reloader->set, &files.set_path)) reload_set(&files, lock);
    for (int i = 0; i < SHADER_SLOT_COUNT; i++) reload_shader_if_saved(reloader, &files, i, lock);
    for (int i = 0; i < PHOTO_COUNT; i++)
        reload_photo_if_saved(&reloader->photos[i], files.catalogue, files.assets.photos[i], lock);
    for (int i = 0; i < SOUND_COUNT; i++) reload_sound_if_saved(&reloader->sounds[i], &files, i, lock);
    patch_assets_release(&files.assets);
    asset_cache_trim(&files.catalogue->assets);
}
