#include "scene/scene_numbers.h"

#include "base/clock.h"
#include "base/maths.h"
#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

static const double RELIST_S = 1;

struct NumberedScene {
    char *name;
    uint64_t stamp; /* It is 0 if the file could not be read, so that it is tried again. */
    double number;  /* It is negative if the scene has none. */
};

void scene_numbers_free(SceneNumbers *numbers) {
    for (int i = 0; i < numbers->count; i++) free(numbers->at[i].name);
    free(numbers->at);
    *numbers = (SceneNumbers){0};
}

/* Only a file that has changed since `earlier` is read. */
static NumberedScene look_up(const SceneNumbers *earlier, Catalogue *catalogue, const char *name) {
    NumberedScene found = {.name = memory_copy_text(name), .number = -1};
    Path path;
    if (!library_find(&catalogue->library, &SCENE_KIND, name, &path, &(Error){""})) return found;
    found.stamp = file_stamp(path.chars);
    for (int i = 0; i < earlier->count; i++) {
        if (earlier->at[i].stamp != found.stamp) continue;
        found.number = earlier->at[i].number;
        return found;
    }
    const Scene *scene = catalogue_find(catalogue, &SCENE_KIND, NULL, name, &(Error){""});
    if (scene)
        found.number = scene->number;
    else
        found.stamp = 0;
    asset_release(scene);
    return found;
}

static void list_if_stale(SceneNumbers *numbers, Catalogue *catalogue) {
    uint64_t folder_stamp = file_stamp(path_join(catalogue->library.user.chars, SCENE_KIND.folder).chars);
    if (numbers->count > 0 && folder_stamp == numbers->folder_stamp && clock_now_s() - numbers->listed_s < RELIST_S)
        return;
    NameList list = library_list(&catalogue->library, &SCENE_KIND);
    NumberedScene *listed = memory_alloc((size_t)list.count * sizeof *listed);
    for (int i = 0; i < list.count; i++) listed[i] = look_up(numbers, catalogue, list.names[i]);
    scene_numbers_free(numbers);
    *numbers =
        (SceneNumbers){.at = listed, .count = list.count, .folder_stamp = folder_stamp, .listed_s = clock_now_s()};
    name_list_free(&list);
}

Path scene_numbers_nearest(SceneNumbers *numbers, Catalogue *catalogue, double number) {
    list_if_stale(numbers, catalogue);
    number = clamp(number, 0, 1e6);
    const NumberedScene *nearest = NULL;
    for (int i = 0; i < numbers->count; i++) {
        const NumberedScene *each = &numbers->at[i];
        if (each->number < 0) continue;
        if (!nearest || fabs(each->number - number) < fabs(nearest->number - number)) nearest = each;
    }
    return path_of(nearest ? nearest->name : "");
}
