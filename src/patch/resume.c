#include "patch/resume.h"

#include "base/log.h"
#include "base/maths.h"
#include "base/number.h"
#include "patch/write.h"

#include <string.h>
#include <sys/stat.h>

static const Shelf STATES = {"state", "resume", ".nacci"};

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

void resume_write(const Desk *desk, Text *text) {
    bool has_entered = desk->heard_take == desk->entrance.take;
    double per_beat = desk->patch->values.music.transport.steps_per_beat;
    write_fact(text, "name", desk->patch->name.chars);
    write_fact(text, "file", desk->patch->path.chars);
    write_fact(text, "beat", number_format(has_entered ? floor(desk->heard.beat * per_beat) / per_beat : 0).chars);
    write_fact(text, "step", number_format(has_entered ? desk->heard.step : -1).chars);
    write_fact(text, "set", desk->cues.set ? desk->cues.set->path.chars : "");
    write_fact(text, "cue", number_format(desk->cues.is_playing ? desk->cues.current + 1 : 0).chars);
    patch_write(desk->patch, text);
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

static void take_up_set(Desk *desk, const Text *text) {
    Path path = fact(text, "set");
    Error error;
    if (!path.chars[0]) return;
    Patch *set = patch_read_quietly(desk->patch->catalogue, path.chars, (Overrides){0}, &error);
    if (!set) log_line("resuming without the set: %s", error.message);
    int number = (int)clamp(number_fact(text, "cue"), 0, cues_count(set));
    desk->cues = (Cues){set, number > 0 ? number - 1 : 0, .is_playing = number > 0};
}

Desk *resume_read(Catalogue *catalogue, int port, Overrides overrides, Error *error) {
    Path path = resume_path(&catalogue->library, port);
    if (!file_exists(path.chars)) path = newest_path(&catalogue->library);
    Text text = {0};
    bool found = path.chars[0] || error_set(error, "there is no show to resume in %s", catalogue->library.state.chars);
    Patch *patch = found && file_read_text(path.chars, &text, error)
                       ? patch_read_quietly(catalogue, path.chars, overrides, error)
                       : NULL;
    Desk *desk = NULL;
    if (patch) {
        patch->name = fact(&text, "name");
        patch->path = fact(&text, "file");
        desk = desk_create(patch, overrides);
        take_up_set(desk, &text);
        desk_locate(desk, number_fact(&text, "beat"), number_fact(&text, "step"));
    }
    text_free(&text);
    return desk;
}
