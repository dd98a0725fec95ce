#include "session/save.h"

#include "base/memory.h"
#include "patch/write.h"

#include <math.h>

typedef struct {
    const Library *library;
    Path name, path;
    Text text;
    unsigned snapshot_stores;
    bool is_written;
    Error error;
} Save;

static void write_file(void *data) {
    Save *save = data;
    if (library_unused_path(save->library, &PATCH_KIND, save->name.chars, &save->path, &save->error))
        save->is_written = file_write_text(save->path.chars, save->text.chars, &save->error);
    text_free(&save->text);
}

static bool announce_save(void *data, Session *session, Error *error) {
    const Save *save = data;
    if (!save->is_written) {
        session->last_save_s = -INFINITY;
        return error_set(error, "%s", save->error.message);
    }
    /* A snapshot that was stored while the disk was busy is not in the file. */
    if (session->snapshots.stores == save->snapshot_stores) snapshots_release(&session->snapshots, session->patch);
    session->saves++;
    session->layout++;
    log_line("saved %s", save->path.chars);
    return true;
}

bool session_save(Session *session, const char *name, Error *error) {
    if (session->may_not_save) return true;
    if (session->now_s - session->last_save_s < 1)
        return error_set(error, "not saved: the last save was less than a second ago");
    if (!loader_can_save(&session->loader))
        return error_set(error, "not saved: the disk is still busy with %d earlier saves", SAVE_QUEUE_MAX);
    session->last_save_s = session->now_s;
    Save *save = memory_alloc(sizeof *save);
    *save = (Save){.library = &session->patch->catalogue->library,
                   .name = path_of(name ? name : session->patch->name.chars),
                   .snapshot_stores = session->snapshots.stores};
    patch_write_to_keep(session->patch, &save->text);
    return loader_save(&session->loader, (Job){.work = write_file, .finish = announce_save, .data = save}, error);
}
