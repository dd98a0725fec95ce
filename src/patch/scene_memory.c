#include "patch/scene_memory.h"

#include "base/memory.h"

#include <stdlib.h>

SceneMemory *scene_memory_of(SceneMemory **list, int shader_slot, const Scene *scene) {
    for (SceneMemory *memory = *list; memory; memory = memory->next)
        if (memory->scene == scene && memory->shader_slot == shader_slot) return memory;
    SceneMemory *memory = memory_alloc(sizeof *memory);
    *memory = (SceneMemory){.scene = scene, .shader_slot = shader_slot, .values = scene->defaults, .next = *list};
    *list = memory;
    return memory;
}

void scene_memories_free(SceneMemory *list) {
    for (SceneMemory *next; list; list = next) {
        next = list->next;
        free(list);
    }
}
