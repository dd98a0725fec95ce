#include "app/window/shader_gate.h"

#include "patch/shader_switch.h"
#include "patch/transfer.h"

/* The common programs are warmed for solids and plain scenes alike, whichever the show begins with. */
static void warm_both_kinds(ShaderGate *gate, Catalogue *catalogue) {
    static const char *const LIGHTEST[] = {"quaternion", "domain"};
    const char *other = LIGHTEST[gate->assets.scenes[0]->solid];
    const Scene *scene = catalogue_find(catalogue, &SCENE_KIND, NULL, other, &(Error){""});
    if (scene) renderer_prepare_one(gate->renderer, scene, false);
    asset_release(scene);
}

bool shader_gate_open(ShaderGate *gate, const Session *session, const Settings *settings, const SpareContext *spare,
                      Error *error) {
    patch_assets_replace(&gate->assets, &session->patch->assets);
    gate->revision = settings->revision;
    gate->loads = settings->loads;
    gate->decks = picture_decks_create(settings, &gate->assets);
    const PictureValues *picture = &settings->values.picture;
    bool ok = spare ? renderer_prepare_first_frame(gate->renderer, &gate->assets, picture, *spare, error)
                    : renderer_prepare(gate->renderer, &gate->assets, picture, URGENCY_NOW, error).is_ready;
    if (ok) warm_both_kinds(gate, session->patch->catalogue);
    return ok;
}

/* A user's own folders may hold hundreds, so those are compiled only when they are asked for. */
static void prepare_bundled(ShaderGate *gate, Catalogue *catalogue, const AssetKind *kind) {
    NameList list = library_list(&(Library){.bundled = catalogue->library.bundled}, kind);
    for (int i = 0; i < list.count; i++) {
        const Scene *scene = catalogue_find(catalogue, kind, NULL, list.names[i], &(Error){""});
        if (scene) renderer_prepare_one(gate->renderer, scene, kind == &EFFECT_KIND);
        asset_release(scene);
    }
    name_list_free(&list);
}

void shader_gate_prepare_library(ShaderGate *gate, Catalogue *catalogue) {
    prepare_bundled(gate, catalogue, &SCENE_KIND);
    prepare_bundled(gate, catalogue, &EFFECT_KIND);
}

void shader_gate_free(ShaderGate *gate) {
    picture_decks_destroy(gate->decks);
    patch_assets_release(&gate->assets);
}

void shader_gate_prepare_cue(ShaderGate *gate, const Patch *cue) {
    renderer_prepare(gate->renderer, &cue->assets, &cue->values.picture, URGENCY_SOON, &(Error){""});
}

/* Puts the last good shader back in the session. Returns false if that is the same shader, of which only a variant is
 * broken. */
static bool put_back_good_shader(const ShaderGate *gate, Session *session, int shader_slot) {
    Patch *patch = session->patch;
    if (shader_slot == TRANSITION_SHADER_SLOT) {
        asset_release(patch->assets.transition);
        patch->assets.transition = NULL;
        session->changed = true;
        return true;
    }
    const Scene *good = gate->assets.scenes[shader_slot], *bad = patch->assets.scenes[shader_slot];
    if (good == bad) return false;
    if (good && strcmp(good->path.chars, bad->path.chars) == 0)
        transfer_to_new_version(patch, shader_slot, good);
    else
        switch_shader(patch, shader_slot, good);
    return true;
}

/* Returns whether the picture may follow these settings. A new variant of the same shaders need not be waited for,
 * since the last one stands in for it. */
static bool admits(ShaderGate *gate, Session *session, const Settings *settings) {
    const PatchAssets *assets = &session->patch->assets;
    Error error;
    Readiness readiness = renderer_prepare(gate->renderer, assets, &settings->values.picture, URGENCY_NOW, &error);
    if (readiness.broken == NO_SHADER_SLOT) {
        bool has_same_shaders = memcmp(assets->scenes, gate->assets.scenes, sizeof assets->scenes) == 0;
        bool has_same_photos = memcmp(assets->photos, gate->assets.photos, sizeof assets->photos) == 0;
        return readiness.is_ready || (has_same_shaders && has_same_photos && settings->loads == gate->loads);
    }
    if (strcmp(error.message, gate->said.message) != 0) log_line("%s", error.message);
    gate->said = error;
    return !put_back_good_shader(gate, session, readiness.broken);
}

void shader_gate_follow(ShaderGate *gate, Session *session, const Settings *settings) {
    /* A session that has changed since these settings were made has assets that do not go with them. */
    if (settings->revision == gate->revision || session->changed) return;
    if (!admits(gate, session, settings)) {
        picture_decks_set_blackout(gate->decks, settings);
        return;
    }
    picture_decks_set(gate->decks, settings, &session->patch->assets);
    patch_assets_replace(&gate->assets, &session->patch->assets);
    gate->revision = settings->revision;
    gate->loads = settings->loads;
}
