#include "scene/patch_assets.h"

static void visit_all(const PatchAssets *assets, void (*visit)(const void *asset)) {
    for (int i = 0; i < SHADER_SLOT_COUNT; i++) visit(assets->scenes[i]);
    for (int i = 0; i < PHOTO_COUNT; i++) visit(assets->photos[i]);
    for (int i = 0; i < SOUND_COUNT; i++) visit(assets->sounds.at[i]);
    visit(assets->source.terms);
    visit(assets->transition);
}

void patch_assets_hold(const PatchAssets *assets) {
    visit_all(assets, asset_hold);
}

void patch_assets_release(const PatchAssets *assets) {
    visit_all(assets, asset_release);
}

void patch_assets_replace(PatchAssets *held, const PatchAssets *wanted) {
    patch_assets_hold(wanted);
    patch_assets_release(held);
    *held = *wanted;
}

static bool is_sound(const Photo *photo) {
    return photo && photo->kind == PHOTO_SOUND;
}

bool patch_assets_draw_sound(const PatchAssets *assets) {
    for (int i = 0; i < PHOTO_COUNT; i++)
        if (is_sound(assets->photos[i])) return true;
    for (int i = 0; i < SHADER_SLOT_COUNT; i++) {
        const Textures *textures = assets->scenes[i] ? &assets->scenes[i]->textures : NULL;
        for (int each = 0; textures && each < textures->count; each++) {
            const Sampler *sampler = &textures->at[each];
            if (sampler->kind == SAMPLER_WAVE || sampler->kind == SAMPLER_SPECTRUM || is_sound(sampler->photo))
                return true;
        }
    }
    return false;
}
