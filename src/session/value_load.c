#include "session/value_load.h"

#include "base/memory.h"
#include "patch/assign.h"
#include "patch/shader_switch.h"
#include "patch/transfer.h"

#include <math.h>

typedef struct {
    Patch *scratch; /* The values are set in this copy of the patch, and moved from there. */
    SceneNumbers *scene_numbers;
    FileTargets targets;
    Path text;
    Path folder;   /* It is empty if only the library may be looked in. */
    int direction; /* With 0 the value is `text`, and otherwise its neighbour in the library. */
    bool is_set[FILE_TARGET_MAX];
    Error error;
} ValueLoad;

static bool set_target(ValueLoad *load, int index, const char *text) {
    const char *folder = load->folder.chars[0] ? load->folder.chars : NULL;
    bool is_adjusted = false;
    load->is_set[index] = patch_set(load->scratch, load->targets.refs[index], text, folder, &is_adjusted, &load->error);
    return load->is_set[index];
}

static bool set_or_log(const char *name, void *data) {
    ValueLoad *load = data;
    if (set_target(load, 0, name)) return true;
    log_line("%s", load->error.message);
    return false;
}

static void read_values(void *data) {
    ValueLoad *load = data;
    Catalogue *catalogue = load->scratch->catalogue;
    if (load->direction != 0) {
        if (!library_try_in_turn(&catalogue->library, &SCENE_KIND, load->text.chars, load->direction, set_or_log, load))
            error_set(&load->error, "no scene in the library can be read");
        return;
    }
    for (int i = 0; i < load->targets.count; i++) {
        const Param *param = load->targets.refs[i].param;
        Path text = load->text;
        if (param->type == TYPE_SCENE && param->offset < LAYER_COUNT && !isnan(load->targets.number))
            text = scene_numbers_nearest(load->scene_numbers, catalogue, load->targets.number);
        set_target(load, i, text.chars);
    }
}

static bool move_values(void *data, Session *session, Error *error) {
    const ValueLoad *load = data;
    bool is_any_set = false;
    for (int i = 0; i < load->targets.count; i++) {
        Ref ref = load->targets.refs[i];
        if (!load->is_set[i]) continue;
        is_any_set = true;
        if (ref.param->type == TYPE_SCENE)
            switch_shader(session->patch, (int)ref.param->offset, load->scratch->assets.scenes[ref.param->offset]);
        else
            transfer_value(session->patch, load->scratch, ref);
    }
    patch_destroy(load->scratch);
    return is_any_set || error_set(error, "%s", load->error.message);
}

static bool start(Session *session, const ValueLoad *wanted, Error *error) {
    ValueLoad *load = memory_alloc(sizeof *load);
    *load = *wanted;
    load->scratch = patch_copy(session->patch);
    load->scene_numbers = &session->scene_numbers;
    return loader_load(&session->loader, (Job){.work = read_values, .finish = move_values, .data = load}, error);
}

bool session_load_value(Session *session, const FileTargets *targets, const char *text, const char *folder,
                        Error *error) {
    ValueLoad load = {.targets = *targets, .text = path_of(text), .folder = path_of(folder ? folder : "")};
    return start(session, &load, error);
}

bool session_step_scene(Session *session, int direction, Error *error) {
    ValueLoad load = {.targets = {.refs = {patch_ref(session->patch, "/scene/name")}, .count = 1},
                      .text = session->patch->assets.scenes[0]->name,
                      .direction = direction};
    return start(session, &load, error);
}
