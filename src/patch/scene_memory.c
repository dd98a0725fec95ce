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

static void forget_oldest(SceneMemory *list) {
    for (int kept = 1; list->next && kept < SCENE_MEMORY_MAX; kept++) list = list->next;
    scene_memories_free(list->next);
    list->next = NULL;
}

SceneMemory *scene_memory_of(SceneMemory **list, int shader_slot, const Scene *scene) {
    SceneMemory *memory = take_out(list, shader_slot, asset_version(scene));
    if (!memory) {
        memory = memory_alloc(sizeof *memory);
        *memory =
            (SceneMemory){.scene_version = asset_version(scene), .shader_slot = shader_slot, .values = scene->defaults};
    }
    memory->next = *list;
    *list = memory;
    forget_oldest(memory);
    return memory;
}

void scene_memories_free(SceneMemory *list) {
    for (SceneMemory *next; list; list = next) {
        next = list->next;
        for (int i = 0; i < IMAGE_INPUT_MAX; i++) asset_release(list->photos[i]);
        free(list);
    }
}
