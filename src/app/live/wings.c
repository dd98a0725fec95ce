#include "app/live/wings.h"

#include "patch/mounting.h"

/* The common programs are warmed for solids and plain scenes alike, whichever the show begins with. */
static void warm_both_kinds(Wings *wings, Catalogue *catalogue) {
    static const char *const LIGHTEST[] = {"quaternion", "domain"};
    const char *other = LIGHTEST[wings->cast.scenes[0]->solid];
    const Scene *scene = catalogue_find(catalogue, &SCENE_SHELF, NULL, other, &(Error){""});
    if (scene) renderer_prepare_one(wings->renderer, scene, false);
}

bool wings_open(Wings *wings, const Desk *desk, const Settings *settings, Error *error) {
    wings->cast = desk->patch->cast;
    wings->revision = settings->revision;
    wings->loads = settings->loads;
    wings->reels = reels_create(settings, &wings->cast);
    if (!renderer_prepare(wings->renderer, &wings->cast, &settings->values.picture, URGENCY_NOW, error).is_ready)
        return false;
    warm_both_kinds(wings, desk->patch->catalogue);
    return true;
}

/* A user's own shelves may hold hundreds, so those are compiled only when they are asked for. */
static void prepare_shelf(Wings *wings, Catalogue *catalogue, const Shelf *shelf) {
    NameList list = library_list(&(Library){.bundled = catalogue->library.bundled}, shelf);
    for (int i = 0; i < list.count; i++) {
        const Scene *scene = catalogue_find(catalogue, shelf, NULL, list.names[i], &(Error){""});
        if (scene) renderer_prepare_one(wings->renderer, scene, shelf == &EFFECT_SHELF);
    }
    name_list_free(&list);
}

void wings_prepare_library(Wings *wings, Catalogue *catalogue) {
    prepare_shelf(wings, catalogue, &SCENE_SHELF);
    prepare_shelf(wings, catalogue, &EFFECT_SHELF);
}

void wings_free(Wings *wings) {
    reels_destroy(wings->reels);
}

/* One a frame, since each is read from its file. */
static void prepare_next_cue(Wings *wings, const Desk *desk) {
    const Cues *cues = &desk->cues;
    if (desk->sets_read != wings->sets_read) wings->cues_prepared = 0;
    wings->sets_read = desk->sets_read;
    int count = cues_count(cues->set);
    if (wings->cues_prepared >= count) return;
    Error error;
    Patch *patch = cues_read(cues->set, (cues->current + ++wings->cues_prepared) % count, &error);
    if (patch)
        renderer_prepare(wings->renderer, &patch->cast, &patch->values.picture, URGENCY_SOON, &error);
    else
        log_line("%s", error.message);
    patch_destroy(patch);
}

/* False if there is nothing to go back to: the same shader is on already, in another form. */
static bool take_back(const Wings *wings, Desk *desk, int mount) {
    Patch *patch = desk->patch;
    if (mount == TRANSITION_MOUNT) {
        patch->cast.transition = NULL;
        return desk->changed = true;
    }
    const Scene *good = wings->cast.scenes[mount], *bad = patch->cast.scenes[mount];
    if (good == bad) return false;
    (good && strcmp(good->path.chars, bad->path.chars) == 0 ? mounting_replace : mounting_switch)(patch, mount, good);
    return true;
}

void wings_follow(Wings *wings, Desk *desk, const Settings *settings) {
    prepare_next_cue(wings, desk);
    if (settings->revision == wings->revision) return;
    const Cast *cast = &desk->patch->cast;
    Error error;
    Readiness readiness = renderer_prepare(wings->renderer, cast, &settings->values.picture, URGENCY_NOW, &error);
    if (readiness.broken != NO_MOUNT && strcmp(error.message, wings->said.message) != 0)
        log_line("%s", (wings->said = error).message);
    bool is_new = settings->loads != wings->loads || memcmp(cast->scenes, wings->cast.scenes, sizeof cast->scenes) != 0;
    if (readiness.broken != NO_MOUNT ? take_back(wings, desk, readiness.broken) : is_new && !readiness.is_ready) {
        reels_set_blackout(wings->reels, settings);
        return;
    }
    reels_set(wings->reels, settings, cast);
    wings->cast = *cast;
    wings->revision = settings->revision;
    wings->loads = settings->loads;
}
