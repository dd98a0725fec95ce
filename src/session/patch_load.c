#include "session/patch_load.h"

#include "base/memory.h"
#include "session/cues.h"

typedef struct {
    Catalogue *catalogue;
    const Loader *loader;
    Path folder; /* It is empty if only the library may be looked in. */
    Path wanted;
    int direction; /* With 0 the patch `wanted` is read, and otherwise its neighbour in the library. */
    Patch *patch;
    Path reference;
    ReadCue first_cue;
    Error error;
} PatchLoad;

static bool read_named(PatchLoad *load, const char *name) {
    const Library *library = &load->catalogue->library;
    const char *folder = load->folder.chars[0] ? load->folder.chars : NULL;
    Path path;
    if (!library_find_name_or_path(library, &PATCH_KIND, folder, name, &path, &load->error)) return false;
    load->patch = patch_read_quietly(load->catalogue, path.chars, (Overrides){0}, &load->error);
    if (!load->patch) return false;
    load->reference = library_reference(library, &PATCH_KIND, path.chars);
    load->first_cue = cues_read_first(load->patch);
    return true;
}

static bool read_or_log(const char *name, void *data) {
    PatchLoad *load = data;
    if (read_named(load, name)) return true;
    log_line("%s", load->error.message);
    return false;
}

static void read_patch(void *data) {
    PatchLoad *load = data;
    loader_wait_for_saves(load->loader);
    if (load->direction == 0)
        read_named(load, load->wanted.chars);
    else if (!library_try_in_turn(&load->catalogue->library, &PATCH_KIND, load->wanted.chars, load->direction,
                                  read_or_log, load))
        error_set(&load->error, "no patch in the library can be read");
}

static bool install_patch(void *data, Session *session, Error *error) {
    const PatchLoad *load = data;
    if (!load->patch) return error_set(error, "%s", load->error.message);
    session_note_text(session, "/patch/load", load->reference.chars);
    session->overrides = (Overrides){0};
    session->cues.is_playing = false;
    snapshots_release(&session->snapshots, load->patch);
    session_install(session, load->patch);
    if (cues_count(load->patch) > 0) cues_begin(session, load->first_cue);
    return true;
}

static bool load_patch(Session *session, const char *folder, const char *wanted, int direction, Error *error) {
    PatchLoad *load = memory_alloc(sizeof *load);
    *load = (PatchLoad){.catalogue = session->patch->catalogue,
                        .loader = &session->loader,
                        .folder = path_of(folder ? folder : ""),
                        .wanted = path_of(wanted),
                        .direction = direction};
    return loader_load(&session->loader, (Job){.work = read_patch, .finish = install_patch, .data = load}, error);
}

bool session_load(Session *session, const char *folder, const char *reference, Error *error) {
    return load_patch(session, folder, reference, 0, error);
}

bool session_step_patch(Session *session, int direction, Error *error) {
    return load_patch(session, NULL, session->patch->name.chars, direction, error);
}
