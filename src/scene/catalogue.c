#include "scene/catalogue.h"

#include "base/maths.h"
#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

struct CatalogueEntry {
    Scene *scene;
    uint64_t stamp, noticed_stamp;
    CatalogueEntry *next;
};

bool catalogue_open(Catalogue *catalogue, Error *error) {
    *catalogue = (Catalogue){0};
    return library_locate(&catalogue->library, error);
}

void catalogue_close(Catalogue *catalogue) {
    for (CatalogueEntry *entry = catalogue->entries, *next; entry; entry = next) {
        next = entry->next;
        scene_destroy(entry->scene);
        free(entry);
    }
    photo_free_all(catalogue->photos);
    bfile_free_all(catalogue->bfiles);
}

static CatalogueEntry *newest_at(const Catalogue *catalogue, const char *path) {
    CatalogueEntry *entry = catalogue->entries;
    while (entry && strcmp(entry->scene->path.chars, path) != 0) entry = entry->next;
    return entry;
}

const Scene *catalogue_find(Catalogue *catalogue, const AssetKind *kind, const char *folder, const char *reference,
                            Error *error) {
    Path path;
    if (!library_find_name_or_path(&catalogue->library, kind, folder, reference, &path, error)) return NULL;
    CatalogueEntry *entry = newest_at(catalogue, path_absolute(path.chars).chars);
    if (entry && entry->stamp == scene_stamp(entry->scene)) return entry->scene;
    Scene *scene = scene_load(&catalogue->library, path.chars, error);
    if (!scene) return NULL;
    uint64_t stamp = scene_stamp(scene);
    CatalogueEntry added = {scene, stamp, entry ? entry->noticed_stamp : stamp, catalogue->entries};
    catalogue->entries = memory_alloc(sizeof added);
    *catalogue->entries = added;
    return scene;
}

const Scene *catalogue_scene_numbered(Catalogue *catalogue, double number) {
    NameList list = library_list(&catalogue->library, &SCENE_KIND);
    const Scene *nearest = NULL;
    number = clamp(number, 0, 1e6);
    for (int i = 0; i < list.count; i++) {
        Error unused;
        const Scene *scene = catalogue_find(catalogue, &SCENE_KIND, NULL, list.names[i], &unused);
        if (scene && scene->number >= 0 && (!nearest || fabs(scene->number - number) < fabs(nearest->number - number)))
            nearest = scene;
    }
    name_list_free(&list);
    return nearest;
}

/* An editor that saves by renaming leaves no file for a moment, which is no edit yet. */
bool catalogue_was_edited(Catalogue *catalogue, const Scene *scene) {
    CatalogueEntry *entry = newest_at(catalogue, scene->path.chars);
    uint64_t stamp = scene_stamp(entry->scene);
    if (stamp == entry->noticed_stamp || !file_exists(scene->path.chars)) return false;
    entry->noticed_stamp = stamp;
    return true;
}

const AssetKind *catalogue_kind_of(int shader_slot) {
    return shader_slot < LAYER_COUNT ? &SCENE_KIND : &EFFECT_KIND;
}
