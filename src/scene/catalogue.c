#include "scene/catalogue.h"

bool catalogue_open(Catalogue *catalogue, Error *error) {
    if (!library_locate(&catalogue->library, error)) return false;
    asset_cache_init(&catalogue->assets);
    return true;
}

void catalogue_close(Catalogue *catalogue) {
    asset_cache_free(&catalogue->assets);
}

static size_t bytes_kept_by(const Scene *scene) {
    size_t bytes = sizeof *scene + scene->body.text.capacity + scene->vertex.text.capacity;
    for (int i = 0; i < scene->textures.count; i++)
        if (scene->textures.at[i].photo) bytes += scene->textures.at[i].photo->asset.bytes;
    return bytes;
}

static void destroy(Asset *asset) {
    scene_destroy((Scene *)asset);
}

const Scene *catalogue_find(Catalogue *catalogue, const AssetKind *kind, const char *folder, const char *reference,
                            Error *error) {
    Path path;
    if (!library_find_name_or_path(&catalogue->library, kind, folder, reference, &path, error)) return NULL;
    Path absolute = path_absolute(path.chars), known_as = library_reference(&catalogue->library, kind, absolute.chars);
    uint64_t key = asset_key("shader", absolute.chars, library_is_name(known_as.chars));
    const Scene *kept = asset_cache_find(&catalogue->assets, key);
    if (kept && kept->asset.stamp == scene_stamp(kept)) return kept;
    asset_release(kept);
    Scene *scene = scene_load(&catalogue->library, &catalogue->assets, path.chars, error);
    if (!scene) return NULL;
    scene->reference = known_as;
    scene->asset.bytes = bytes_kept_by(scene);
    scene->asset.destroy = destroy;
    return asset_cache_add(&catalogue->assets, &scene->asset, key, scene_stamp(scene));
}

const AssetKind *catalogue_kind_of(int shader_slot) {
    return shader_slot < LAYER_COUNT ? &SCENE_KIND : &EFFECT_KIND;
}
