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
