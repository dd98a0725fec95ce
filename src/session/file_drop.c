#include "session/file_drop.h"

#include "base/memory.h"
#include "patch/assign.h"
#include "patch/shader_switch.h"
#include "patch/transfer.h"
#include "scene/dialects/dialect.h"
#include "session/patch_load.h"

#include <string.h>

typedef struct {
    Patch *scratch; /* A picture is set in this copy of the patch, and moved from there. */
    Path path;
    const Scene *shader;
    Ref picture; /* Its row is NULL unless a picture was read. */
    bool is_sound;
    Error error;
} FileDrop;

static Ref picture_input_of(const Patch *patch) {
    const Scene *scene = patch->assets.scenes[0];
    for (int i = 0; i < scene->input_count; i++)
        if (scene->params[i].type == TYPE_PICTURE) return (Ref){&scene->params[i], 0, WHOLE_VALUE};
    return scene->reads_photo || scene->solid ? patch_ref(patch, "/look/picture") : (Ref){0};
}

static void read_picture(FileDrop *drop, const FileKind *kind) {
    Ref input = picture_input_of(drop->scratch);
    Ref tried = input.param ? input : patch_ref(drop->scratch, "/look/picture");
    bool is_adjusted = false;
    bool is_read = patch_set(drop->scratch, tried, drop->path.chars, ".", &is_adjusted, &drop->error);
    /* A video's container may hold sound alone. */
    drop->is_sound = !is_read && kind->medium == MEDIUM_VIDEO && strstr(drop->error.message, "holds no picture");
    if (is_read && !input.param)
        error_set(&drop->error, "the scene '%s' takes no picture", drop->scratch->assets.scenes[0]->name.chars);
    if (is_read) drop->picture = input;
}

static void read_dropped(void *data) {
    FileDrop *drop = data;
    const char *path = drop->path.chars;
    FileKind kind;
    if (!file_kind_of(path, &kind, &drop->error))
        error_prefix(&drop->error, "cannot read %s: ", path);
    else if (kind.medium == MEDIUM_PICTURE || kind.medium == MEDIUM_VIDEO)
        read_picture(drop, &kind);
    else if (kind.medium == MEDIUM_SOUND)
        drop->is_sound = true;
    else if (dialect_knows_name(path))
        drop->shader = catalogue_find(drop->scratch->catalogue, &SCENE_KIND, ".", path, &drop->error);
    else
        error_set(&drop->error, "%s is %s; drop a patch, a shader, a picture, a video or a sound", path, kind.name);
}

static bool place_shader(Patch *patch, const Scene *shader, Error *error) {
    int shader_slot = scene_is_filter(shader) ? LAYER_COUNT : 0;
    while (shader_slot > 0 && shader_slot < SETUP_SHADER_SLOT && patch->assets.scenes[shader_slot] &&
           patch->assets.scenes[shader_slot] != shader)
        shader_slot++;
    if (shader_slot == SETUP_SHADER_SLOT) return error_set(error, "no effect is free for '%s'", shader->name.chars);
    switch_shader(patch, shader_slot, shader);
    return true;
}

static bool place_picture(Patch *patch, const FileDrop *drop, Error *error) {
    if (patch->assets.scenes[0] != drop->scratch->assets.scenes[0])
        return error_set(error, "the scene changed while %s was being read", drop->path.chars);
    transfer_value(patch, drop->scratch, drop->picture);
    return true;
}

static bool place_dropped(void *data, Session *session, Error *error) {
    const FileDrop *drop = data;
    if (drop->is_sound) session->dropped_sound = drop->path;
    bool ok = drop->shader          ? place_shader(session->patch, drop->shader, error)
              : drop->picture.param ? place_picture(session->patch, drop, error)
                                    : drop->is_sound || error_set(error, "%s", drop->error.message);
    asset_release(drop->shader);
    patch_destroy(drop->scratch);
    return ok;
}

static bool drop_now(Session *session, const Message *message, int unused, Error *error) {
    (void)unused;
    const char *path = message->arguments[0].string;
    if (text_ends_with(path, PATCH_KIND.extension)) return session_load(session, ".", path, error);
    FileDrop *drop = memory_alloc(sizeof *drop);
    *drop = (FileDrop){.scratch = patch_copy(session->patch), .path = path_of(path)};
    return loader_load(&session->loader, (Job){.work = read_dropped, .finish = place_dropped, .data = drop}, error);
}

bool session_drop_file(Session *session, const char *path, Error *error) {
    Message message = {"", 1, &(Argument){path}};
    if (!session->loader.is_loading) return drop_now(session, &message, 0, error);
    return loader_defer(&session->loader, (Deferred){.kind = DEFERRED_ACTION, .handle = drop_now, .message = message},
                        error);
}
