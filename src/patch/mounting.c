#include "patch/mounting.h"

#include "base/memory.h"
#include "patch/transfer.h"

#include <stdlib.h>
#include <string.h>

struct SceneMemory {
    const Scene *scene;
    int mount;
    LayerValues values; /* an effect uses only the inputs */
    bool is_set[SLOTS_IN(LayerValues)];
    const Photo *photos[IMAGE_INPUT_MAX];
    SceneMemory *next;
};

static SceneMemory *memory_of(Patch *patch, int mount, const Scene *scene) {
    for (SceneMemory *memory = patch->memories; memory; memory = memory->next)
        if (memory->scene == scene && memory->mount == mount) return memory;
    SceneMemory *memory = memory_alloc(sizeof *memory);
    *memory = (SceneMemory){.scene = scene, .mount = mount, .values = scene->defaults, .next = patch->memories};
    return patch->memories = memory;
}

static void remember(Patch *patch, int mount) {
    SceneMemory *memory = memory_of(patch, mount, patch->cast.scenes[mount]);
    size_t count = (size_t)mount_slot_count(mount);
    memcpy(&memory->values, slot_at(&patch->values, mount_first_slot(mount)), count * sizeof(double));
    memcpy(memory->is_set, patch->is_set + mount_first_slot(mount), count);
    memcpy(memory->photos, patch->cast.photos + mount_first_photo(mount), sizeof memory->photos);
}

static void restore(Patch *patch, const SceneMemory *memory) {
    int first = mount_first_slot(memory->mount);
    memcpy(patch->cast.photos + mount_first_photo(memory->mount), memory->photos, sizeof memory->photos);
    memcpy(slot_at(&patch->values, first), memory->values.inputs, sizeof memory->values.inputs);
    memcpy(patch->is_set + first, memory->is_set, SCENE_INPUT_MAX * VECTOR_MAX * sizeof *patch->is_set);
    for (const Param *row = PARAM_TABLE; row < PARAM_TABLE + PARAM_TABLE_COUNT; row++) {
        Ref ref = {row, 0, WHOLE_VALUE};
        if (!(row->flags & PARAM_SCENE_OWNED) || mount_at_slot(ref_slot(ref)) != memory->mount) continue;
        for (int slot = ref_slot(ref); slot < ref_slot(ref) + ref_width(ref); slot++) {
            *slot_at(&patch->values, slot) = slot_value(&memory->values, slot - first);
            patch->is_set[slot] = memory->is_set[slot - first];
        }
    }
}

void mounting_switch(Patch *patch, int mount, const Scene *scene) {
    if (patch->cast.scenes[mount]) remember(patch, mount);
    patch->cast.scenes[mount] = scene;
    if (scene) restore(patch, memory_of(patch, mount, scene));
    const Param *row = PARAM_TABLE;
    while (row->type != TYPE_SCENE || (int)row->offset != mount) row++;
    patch_announce(patch, (Ref){row, 0, WHOLE_VALUE});
}

void mounting_replace(Patch *patch, int mount, const Scene *scene) {
    Patch *before = patch_copy(patch);
    mounting_switch(patch, mount, scene);
    transfer_mount_values(patch, before, mount);
    patch_destroy(before);
}

void mounting_forget(Patch *patch) {
    for (SceneMemory *memory = patch->memories, *next; memory; memory = next) {
        next = memory->next;
        free(memory);
    }
    patch->memories = NULL;
}
