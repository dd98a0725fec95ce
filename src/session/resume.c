#include "session/resume.h"

#include "base/log.h"
#include "base/maths.h"
#include "base/number.h"
#include "patch/write.h"
#include "session/cues.h"
#include "session/lifecycle.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

static const AssetKind STATES = {"state", "resume", ".nacci"};

static Path path_for(const Library *library, const char *name) {
    Path path = {""};
    if (library->state.chars[0])
        snprintf(path.chars, PATH_BYTES, "%s/%s/%s%s", library->state.chars, STATES.folder, name, STATES.extension);
    return path;
}

Path resume_path(const Library *library, int port) {
    return path_for(library, number_format(port).chars);
}

static void write_fact(Text *text, const char *key, const char *value) {
    Path clean = path_of(value);
    text_replace_controls(clean.chars);
    text_printf(text, "; %s: %s\n", key, clean.chars);
}

typedef struct {
    const Session *session;
    Text addresses;
} TakenList;

static void list_if_taken(Ref ref, void *context) {
    TakenList *list = context;
    Space space = patch_space(list->session->patch);
    if (form_control_has_taken(&list->session->form, ref)) {
        text_printf(&list->addresses, "%s ", space_address(&space, ref).chars);
        return;
    }
    for (ref.part = 0; ref.part < ref.param->parts; ref.part++)
        if (form_control_has_taken(&list->session->form, ref))
            text_printf(&list->addresses, "%s ", space_address(&space, ref).chars);
}

static void write_form(const Session *session, bool has_entered, Text *text) {
    if (has_entered && session->heard.section > 0)
        write_fact(text, "form", number_format(session->heard.form_beat).chars);
    if (session->form.taken_count == 0) return;
    TakenList list = {session};
    Space space = patch_space(session->patch);
    space_visit_all(&space, list_if_taken, &list);
    write_fact(text, "taken", text_chars(&list.addresses));
    text_free(&list.addresses);
}

void resume_write(const Session *session, Text *text) {
    bool has_entered = session->heard_generation == session->cue_transition.generation;
    double per_beat = session->patch->values.music.transport.steps_per_beat;
    write_fact(text, "name", session->patch->name.chars);
    write_fact(text, "file", session->patch->path.chars);
    write_fact(text, "beat", number_format(has_entered ? floor(session->heard.beat * per_beat) / per_beat : 0).chars);
    write_fact(text, "step", number_format(has_entered ? session->heard.step : -1).chars);
    write_fact(text, "set", session->cues.set ? session->cues.set->path.chars : "");
    write_fact(text, "cue", number_format(session->cues.is_playing ? session->cues.current + 1 : 0).chars);
    write_form(session, has_entered, text);
    patch_write(session->patch, text);
}

static Path fact(const Text *text, const char *key) {
    char mark[16];
    snprintf(mark, sizeof mark, "; %s: ", key);
    const char *found = strstr(text_chars(text), mark);
    Path value = path_of(found ? found + strlen(mark) : "");
    value.chars[strcspn(value.chars, "\n")] = '\0';
    return value;
}

static double number_fact(const Text *text, const char *key) {
    double number = 0;
    return number_parse(fact(text, key).chars, &number) ? number : 0;
}

static Path newest_path(const Library *library) {
    NameList list = library_list(&(Library){.user = library->state}, &STATES);
    Path newest = {""};
    time_t newest_time = 0;
    for (int i = 0; i < list.count; i++) {
        Path path = path_for(library, list.names[i]);
        struct stat status;
        if (stat(path.chars, &status) != 0 || status.st_mtime < newest_time) continue;
        newest = path;
        newest_time = status.st_mtime;
    }
    name_list_free(&list);
    return newest;
}

/* A state that could not be read whole waits under this ending, where no later show writes over it. */
static const char WAITING[] = ".waiting";
/* The last state that was put out of use. Nothing reads it, but it is a patch that a user can open. */
static const char EARLIER[] = ".earlier";

static Path with_ending(const Path *state, const char *ending) {
    Path path;
    snprintf(path.chars, PATH_BYTES, "%s%s", state->chars, ending);
    return path;
}

static void retire(const char *path, const Path *state) {
    rename(path, with_ending(state, EARLIER).chars);
}

/* Returns whether the set, if there was one, could be read. */
static bool take_up_set(Session *session, const Text *text, Error *error) {
    Path path = fact(text, "set");
    if (!path.chars[0]) return true;
    Patch *set = patch_read_quietly(session->patch->catalogue, path.chars, session->overrides, error);
    int number = (int)clamp(number_fact(text, "cue"), 0, cues_count(set));
    patch_destroy(session->cues.set);
    session->cues = (Cues){.set = set, .current = number > 0 ? number - 1 : 0, .is_playing = number > 0};
    return set || error_prefix(error, "the set is missing: ");
}

/* The state is not the patch's file, so a reload needs that file as it is now to tell what is edited later. */
static void read_original(Session *session) {
    const Patch *patch = session->patch;
    Overrides overrides = {0};
    if (!session->cues.is_playing) overrides = session->overrides;
    patch_destroy(session->as_read);
    session->as_read = patch_read_quietly(patch->catalogue, patch->path.chars, overrides, &(Error){""});
    if (session->as_read && session->cues.is_playing) cues_lay_set_over(session->as_read, session->cues.set);
}

static void take_up_form(Session *session, const Text *text) {
    session->locate.has_form_beat = fact(text, "form").chars[0] != '\0';
    session->locate.form_beat = clamp(number_fact(text, "form"), 0, 1e9);
    Path taken = fact(text, "taken");
    for (char *rest = taken.chars; *rest;) {
        Ref ref = patch_ref(session->patch, text_next_word(&rest));
        if (ref.param) session_take_knob(session, ref);
    }
}

static bool has_every_snapshot(const Patch *patch, const Text *text, Error *error) {
    for (int i = 0; i < SNAPSHOT_MAX; i++) {
        char section[32];
        snprintf(section, sizeof section, "\n[snapshot/%d]", i + 1);
        if (!patch->snapshots[i] && strstr(text_chars(text), section))
            return error_set(error, "snapshot %d needs a file that cannot be read", i + 1);
    }
    return true;
}

typedef struct {
    Session *session; /* NULL if the state could not be read */
    bool is_whole;
    Error error; /* It is filled in unless the state is whole. */
} Attempt;

static Attempt read_state(Catalogue *catalogue, const char *path, Overrides overrides) {
    Attempt attempt = {0};
    Text text = {0};
    Patch *patch = NULL;
    if (file_read_text(path, &text, &attempt.error))
        patch = patch_read_quietly(catalogue, path, overrides, &attempt.error);
    if (patch) {
        patch->name = fact(&text, "name");
        patch->path = fact(&text, "file");
        bool has_snapshots = has_every_snapshot(patch, &text, &attempt.error);
        Session *session = session_create(patch, overrides);
        attempt.session = session;
        setup_hold_maps(&session->setup, session->patch);
        attempt.is_whole = take_up_set(session, &text, &attempt.error) && has_snapshots;
        read_original(session);
        session_locate(session, number_fact(&text, "beat"), number_fact(&text, "step"));
        take_up_form(session, &text);
    }
    text_free(&text);
    return attempt;
}

static bool move_file(const Path *from, const Path *to, Error *error) {
    if (rename(from->chars, to->chars) != 0) return error_set(error, "%s", strerror(errno));
    return true;
}

static bool copy_file(const Path *from, const Path *to, Error *error) {
    Text text = {0};
    bool ok = file_read_text(from->chars, &text, error);
    if (ok) ok = file_write_text(to->chars, text.chars, error);
    text_free(&text);
    return ok;
}

/* Another port's state is copied, since that show may still want it. */
static void keep_waiting(const Path *state, const Path *own) {
    Path waiting = with_ending(own, WAITING);
    if (file_exists(waiting.chars)) retire(waiting.chars, own);
    Error error;
    bool is_kept =
        strcmp(state->chars, own->chars) == 0 ? move_file(own, &waiting, &error) : copy_file(state, &waiting, &error);
    if (is_kept)
        log_line("the last show's state is kept in %s, and the next --resume tries it first", waiting.chars);
    else
        log_line("cannot keep the last show's state in %s: %s", waiting.chars, error.message);
}

/* A waiting state that is whole again becomes the current one. With no other, one that is not whole is used too. */
static Attempt read_waiting(Catalogue *catalogue, const Path *state, Overrides overrides) {
    Path waiting = with_ending(state, WAITING);
    Attempt attempt = read_state(catalogue, waiting.chars, overrides);
    if (attempt.is_whole) {
        retire(state->chars, state);
        rename(waiting.chars, state->chars);
    } else if (file_exists(state->chars)) {
        log_line("%s still cannot be resumed: %s", waiting.chars, attempt.error.message);
        session_destroy(attempt.session);
        attempt.session = NULL;
    }
    return attempt;
}

Session *resume_read(Catalogue *catalogue, int port, Overrides overrides, Error *error) {
    Path own = resume_path(&catalogue->library, port), state = own;
    if (!file_exists(own.chars) && !file_exists(with_ending(&own, WAITING).chars))
        state = newest_path(&catalogue->library);
    Attempt attempt = {0};
    error_set(&attempt.error, "there is no show to resume in %s", catalogue->library.state.chars);
    if (state.chars[0] && file_exists(with_ending(&state, WAITING).chars))
        attempt = read_waiting(catalogue, &state, overrides);
    if (!attempt.session && file_exists(state.chars)) {
        attempt = read_state(catalogue, state.chars, overrides);
        if (!attempt.is_whole) keep_waiting(&state, &own);
    }
    if (attempt.session && !attempt.is_whole) log_line("resuming in part: %s", attempt.error.message);
    *error = attempt.error;
    return attempt.session;
}

void resume_begin_anew(const Library *library, int port) {
    Path own = resume_path(library, port);
    if (own.chars[0]) retire(with_ending(&own, WAITING).chars, &own);
}
