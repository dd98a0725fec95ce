#include "scene/catalogue.h"

#include "base/maths.h"
#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

bool catalogue_open(Catalogue *catalogue, Error *error) {
    *catalogue = (Catalogue){0};
    return library_locate(&catalogue->library, error);
}

void catalogue_close(Catalogue *catalogue) {
    for (int i = 0; i < catalogue->count; i++) scene_destroy(catalogue->scenes[i]);
    free(catalogue->scenes);
    photo_free_all(catalogue->photos);
    bfile_free_all(catalogue->bfiles);
}

static bool is_at(const Scene *scene, const Path *path) {
    return strcmp(scene->path.chars, path_absolute(path->chars).chars) == 0;
}

const Scene *catalogue_scene(Catalogue *catalogue, const char *folder, const char *reference, Error *error) {
    const Library *library = &catalogue->library;
    Path path;
    bool found = folder ? library_find_name_or_path(library, &SCENE_SHELF, folder, reference, &path, error)
                        : library_find(library, &SCENE_SHELF, reference, &path, error);
    if (!found) return NULL;
    for (int i = 0; i < catalogue->count; i++)
        if (is_at(catalogue->scenes[i], &path)) return catalogue->scenes[i];
    Scene *scene = scene_load(library, path.chars, error);
    if (!scene) return NULL;
    catalogue->scenes = memory_resize(catalogue->scenes, ((size_t)catalogue->count + 1) * sizeof(Scene *));
    return catalogue->scenes[catalogue->count++] = scene;
}

const Scene *catalogue_scene_numbered(Catalogue *catalogue, double number) {
    NameList list = library_list(&catalogue->library, &SCENE_SHELF);
    const Scene *nearest = NULL;
    number = clamp(number, 0, 1e6);
    for (int i = 0; i < list.count; i++) {
        Error unused;
        const Scene *scene = catalogue_scene(catalogue, NULL, list.names[i], &unused);
        if (scene && scene->number >= 0 && (!nearest || fabs(scene->number - number) < fabs(nearest->number - number)))
            nearest = scene;
    }
    name_list_free(&list);
    return nearest;
}

const char *catalogue_reference(const Catalogue *catalogue, const Scene *scene) {
    Path path;
    Error unused;
    bool by_name = library_find(&catalogue->library, &SCENE_SHELF, scene->name.chars, &path, &unused);
    return by_name && is_at(scene, &path) ? scene->name.chars : scene->path.chars;
}
