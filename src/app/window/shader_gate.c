#include "app/window/shader_gate.h"

#include "patch/shader_switch.h"
#include "patch/transfer.h"
#include "session/cues.h"

/* The common programs are warmed for solids and plain scenes alike, whichever the show begins with. */
static void warm_both_kinds(ShaderGate *gate, Catalogue *catalogue) {
    static const char *const LIGHTEST[] = {"quaternion", "domain"};
    const char *other = LIGHTEST[gate->assets.scenes[0]->solid];
    const Scene *scene = catalogue_find(catalogue, &SCENE_KIND, NULL, other, &(Error){""});
    if (scene) renderer_prepare_one(gate->renderer, scene, false);
}

bool shader_gate_open(ShaderGate *gate, const Session *session, const Settings *settings, Error *error) {
    gate->assets = session->patch->assets;
    gate->revision = settings->revision;
    gate->loads = settings->loads;
    gate->decks = picture_decks_create(settings, &gate->assets);
    if (!renderer_prepare(gate->renderer, &gate->assets, &settings->values.picture, URGENCY_NOW, error).is_ready)
        return false;
    warm_both_kinds(gate, session->patch->catalogue);
    return true;
}

/* A user's own folders may hold hundreds, so those are compiled only when they are asked for. */
static void prepare_bundled(ShaderGate *gate, Catalogue *catalogue, const AssetKind *kind) {
    NameList list = library_list(&(Library){.bundled = catalogue->library.bundled}, kind);
    for (int i = 0; i < list.count; i++) {
        const Scene *scene = catalogue_find(catalogue, kind, NULL, list.names[i], &(Error){""});
        if (scene) renderer_prepare_one(gate->renderer, scene, kind == &EFFECT_KIND);
    }
    name_list_free(&list);
}

void shader_gate_prepare_library(ShaderGate *gate, Catalogue *catalogue) {
    prepare_bundled(gate, catalogue, &SCENE_KIND);
    prepare_bundled(gate, catalogue, &EFFECT_KIND);
}

void shader_gate_free(ShaderGate *gate) {
    picture_decks_destroy(gate->decks);
}

/* One a frame, since each is read from its file. */
static void prepare_next_cue(ShaderGate *gate, const Session *session) {
    const Cues *cues = &session->cues;
    if (session->sets_read != gate->sets_read) gate->cues_prepared = 0;
    gate->sets_read = session->sets_read;
    int count = cues_count(cues->set);
    if (gate->cues_prepared >= count) return;
    Error error;
    Patch *patch = cues_read(cues->set, (cues->current + ++gate->cues_prepared) % count, &error);
    if (patch)
        renderer_prepare(gate->renderer, &patch->assets, &patch->values.picture, URGENCY_SOON, &error);
    else
        log_line("%s", error.message);
    patch_destroy(patch);
}

/* False if there is nothing to go back to: the same shader is on already, in another form. */
static bool take_back(const ShaderGate *gate, Session *session, int shader_slot) {
    Patch *patch = session->patch;
    if (shader_slot == TRANSITION_SHADER_SLOT) {
        patch->assets.transition = NULL;
        return session->changed = true;
    }
    const Scene *good = gate->assets.scenes[shader_slot], *bad = patch->assets.scenes[shader_slot];
    if (good == bad) return false;
    (good && strcmp(good->path.chars, bad->path.chars) == 0 ? transfer_to_new_version
                                                            : switch_shader)(patch, shader_slot, good);
    return true;
}

void shader_gate_follow(ShaderGate *gate, Session *session, const Settings *settings) {
    prepare_next_cue(gate, session);
    if (settings->revision == gate->revision) return;
    const PatchAssets *assets = &session->patch->assets;
    Error error;
    Readiness readiness = renderer_prepare(gate->renderer, assets, &settings->values.picture, URGENCY_NOW, &error);
    if (readiness.broken != NO_SHADER_SLOT && strcmp(error.message, gate->said.message) != 0)
        log_line("%s", (gate->said = error).message);
    bool is_new =
        settings->loads != gate->loads || memcmp(assets->scenes, gate->assets.scenes, sizeof assets->scenes) != 0;
    if (readiness.broken != NO_SHADER_SLOT ? take_back(gate, session, readiness.broken)
                                           : is_new && !readiness.is_ready) {
        picture_decks_set_blackout(gate->decks, settings);
        return;
    }
    picture_decks_set(gate->decks, settings, assets);
    gate->assets = *assets;
    gate->revision = settings->revision;
    gate->loads = settings->loads;
}
