#include "patch/shader_switch.h"

#include <string.h>

static void move_photos(const Photo **to, const Photo **from) {
    for (int i = 0; i < IMAGE_INPUT_MAX; i++) {
        asset_release(to[i]);
        to[i] = from[i];
        from[i] = NULL;
    }
}

static void remember(Patch *patch, int shader_slot) {
    SceneMemory *memory = scene_memory_of(&patch->memories, shader_slot, patch->assets.scenes[shader_slot]);
    size_t count = (size_t)shader_slot_value_count(shader_slot);
    memcpy(&memory->values, slot_at(&patch->values, shader_slot_first_value(shader_slot)), count * sizeof(double));
    memcpy(memory->is_set, patch->is_set + shader_slot_first_value(shader_slot), count);
    move_photos(memory->photos, patch->assets.photos + shader_slot_first_photo(shader_slot));
}

static void restore(Patch *patch, SceneMemory *memory) {
    int first = shader_slot_first_value(memory->shader_slot);
    move_photos(patch->assets.photos + shader_slot_first_photo(memory->shader_slot), memory->photos);
    memcpy(slot_at(&patch->values, first), memory->values.inputs, sizeof memory->values.inputs);
    memcpy(patch->is_set + first, memory->is_set, SCENE_INPUT_MAX * VECTOR_MAX * sizeof *patch->is_set);
    for (const Param *row = PARAM_TABLE; row < PARAM_TABLE + PARAM_TABLE_COUNT; row++) {
        Ref ref = {row, 0, WHOLE_VALUE};
        if (!(row->flags & PARAM_SCENE_OWNED) || shader_slot_of_value(ref_slot(ref)) != memory->shader_slot) continue;
        for (int slot = ref_slot(ref); slot < ref_slot(ref) + ref_width(ref); slot++) {
            *slot_at(&patch->values, slot) = slot_value(&memory->values, slot - first);
            patch->is_set[slot] = memory->is_set[slot - first];
        }
    }
}

static void take_suggestions(Patch *patch, int shader_slot, const Scene *scene) {
    int first = shader_slot_first_value(shader_slot);
    for (const Param *row = PARAM_TABLE; row < PARAM_TABLE + PARAM_TABLE_COUNT; row++) {
        Ref ref = {row, 0, WHOLE_VALUE};
        if (!ref_is_suggested(ref) || shader_slot_of_value(ref_slot(ref)) != shader_slot) continue;
        for (; ref.instance < param_instances(row); ref.instance++) {
            if (patch_is_set(patch, ref)) continue;
            for (int slot = ref_slot(ref); slot < ref_slot(ref) + ref_width(ref); slot++)
                *slot_at(&patch->values, slot) = slot_value(&scene->defaults, slot - first);
        }
    }
}

void switch_shader(Patch *patch, int shader_slot, const Scene *scene) {
    if (patch->assets.scenes[shader_slot]) remember(patch, shader_slot);
    asset_hold(scene);
    asset_release(patch->assets.scenes[shader_slot]);
    patch->assets.scenes[shader_slot] = scene;
    if (scene) restore(patch, scene_memory_of(&patch->memories, shader_slot, scene));
    if (scene) take_suggestions(patch, shader_slot, scene);
    const Param *row = PARAM_TABLE;
    while (row->type != TYPE_SCENE || (int)row->offset != shader_slot) row++;
    patch_announce(patch, (Ref){row, 0, WHOLE_VALUE});
}
