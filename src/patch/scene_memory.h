/* The values that a shader had when it was last in a slot, which it gets back when it returns there. */
#pragma once

#include "scene/scene.h"

enum { SCENE_MEMORY_MAX = 256 };

typedef struct SceneMemory {
    uint64_t scene_key, scene_version;
    int shader_slot;
    LayerValues values; /* An effect uses only the inputs. */
    bool is_set[SLOTS_IN(LayerValues)];
    const Photo *photos[IMAGE_INPUT_MAX]; /* The memory holds them. */
    struct SceneMemory *next;
} SceneMemory;

/* Finds the memory in a list that starts NULL, or adds one with the scene's defaults. Past the limit, the one that
 * was used longest ago is forgotten, and so are all but two versions of one file. */
SceneMemory *scene_memory_of(SceneMemory **list, int shader_slot, const Scene *scene);
void scene_memories_free(SceneMemory *list);
