#include "patch/scene_memory.h"

#include "base/memory.h"

#include <stdlib.h>

static SceneMemory *take_out(SceneMemory **list, int shader_slot, uint64_t scene_version) {
    SceneMemory **link = list;
    while (*link && ((*link)->scene_version != scene_version || (*link)->shader_slot != shader_slot))
        link = &(*link)->next;
    SceneMemory *memory = *link;
    if (memory) *link = memory->next;
    return memory;
}

static void destroy(SceneMemory *memory) {
    for (int i = 0; i < IMAGE_INPUT_MAX; i++) asset_release(memory->photos[i]);
    free(memory);
}

/* The version before the latest is kept, in case the latest does not compile. */
static void forget_surplus(SceneMemory *latest) {
    int kept = 1, versions = 1;
    for (SceneMemory **link = &latest->next; *link;) {
        SceneMemory *memory = *link;
        bool is_same_file = memory->scene_key == latest->scene_key && memory->shader_slot == latest->shader_slot;
        versions += is_same_file;
        if (kept == SCENE_MEMORY_MAX || (is_same_file && versions > 2)) {
            *link = memory->next;
            destroy(memory);
        } else {
            kept++;
            link = &memory->next;
        }
    }
}

SceneMemory *scene_memory_of(SceneMemory **list, int shader_slot, const Scene *scene) {
    SceneMemory *memory = take_out(list, shader_slot, asset_version(scene));
    if (!memory) {
        memory = memory_alloc(sizeof *memory);
        *memory = (SceneMemory){.scene_key = scene->asset.key,
                                .scene_version = asset_version(scene),
                                .shader_slot = shader_slot,
                                .values = scene->defaults};
    }
    memory->next = *list;
    *list = memory;
    forget_surplus(memory);
    return memory;
}

void scene_memories_free(SceneMemory *list) {
    for (SceneMemory *next; list; list = next) {
        next = list->next;
        destroy(list);
    }
}
