#include "sampled/sound_library.h"

#include "base/memory.h"
#include "base/suggest.h"
#include "platform/folders.h"
#include "sampled/font.h"
#include "sampled/sample_set.h"

#include <string.h>

static const char *const NOUNS[] = {[SOUND_SAMPLES] = "sample", [SOUND_FONT] = "soundfont"};
static const char *const FOLDERS[] = {[SOUND_SAMPLES] = "samples", [SOUND_FONT] = "soundfonts"};
/* The first of these that is installed is the default, so that a patch sounds the same wherever it can. */
static const char *const DEFAULT_FONTS[] = {"FluidR3_GM", "default-GM", "default"};

typedef void (*EntryVisitor)(const char *name, const Path *path, void *context);

static bool is_font_file(const char *name) {
    const char *extension = strrchr(name, '.');
    return extension && (text_equals(extension, ".sf2") || text_equals(extension, ".sf3"));
}

static void visit_folder(const char *folder, SoundKind kind, EntryVisitor visit, void *context) {
    NameList entries = folder_list(folder);
    for (int i = 0; i < entries.count; i++) {
        const char *entry = entries.names[i];
        Path path = path_join(folder, entry);
        if (kind == SOUND_SAMPLES && folder_exists(path.chars))
            visit(entry, &path, context);
        else if (kind == SOUND_FONT ? is_font_file(entry) : sample_set_takes(entry))
            visit(path_stem(entry).chars, &path, context);
    }
    name_list_free(&entries);
}

static void visit_library(const Library *library, SoundKind kind, EntryVisitor visit, void *context) {
    if (library->user.chars[0]) visit_folder(path_join(library->user.chars, FOLDERS[kind]).chars, kind, visit, context);
    for (int i = 0; kind == SOUND_FONT && SOUNDFONT_FOLDERS[i]; i++)
        visit_folder(SOUNDFONT_FOLDERS[i], kind, visit, context);
}

static void add_name(const char *name, const Path *path, void *list) {
    (void)path;
    name_list_add(list, name);
}

NameList sound_library_list(const Library *library, SoundKind kind) {
    NameList list = {0};
    visit_library(library, kind, add_name, &list);
    name_list_sort(&list);
    return list;
}

typedef struct {
    const char *wanted;
    Path found;
    Suggestion nearest;
} Search;

static void compare(const char *name, const Path *path, void *context) {
    Search *search = context;
    suggestion_offer(&search->nearest, name);
    bool matches = text_equals(name, search->wanted) || text_equals(strrchr(path->chars, '/') + 1, search->wanted);
    if (matches && !search->found.chars[0]) search->found = path_absolute(path->chars);
}

static Search search_for(const SoundQuery *query, const char *name) {
    Search search = {.wanted = name, .nearest = suggestion_for(name)};
    visit_library(query->library, query->kind, compare, &search);
    return search;
}

static bool find_default_font(const SoundQuery *query, SoundPlace *place, Error *error) {
    for (int i = 0; i < COUNT_OF(DEFAULT_FONTS) && !place->path.chars[0]; i++)
        place->path = search_for(query, DEFAULT_FONTS[i]).found;
    if (!font_library_version(error)) return false;
    return place->path.chars[0] ||
           error_set(error, "no General MIDI soundfont is installed: install fluid-soundfont-gm, or name one with "
                            "/music/soundfont");
}

static bool find_by_name(const SoundQuery *query, SoundPlace *place, Error *error) {
    const char *noun = NOUNS[query->kind], *name = query->text;
    if (!library_is_name(name))
        return error_set(error, "'%.200s' is not a %s name: a name has no slash and no leading dot", name, noun);
    Search search = search_for(query, name);
    if (!search.found.chars[0] && !search.nearest.best[0])
        return error_set(error, "no %s named '%s' in the library's folder '%s'", noun, name, FOLDERS[query->kind]);
    if (!search.found.chars[0])
        return error_set(error, "no %s named '%s'; the nearest is '%s'", noun, name, search.nearest.best);
    /* Without its extension, the name cannot be taken for a file beside some other patch. */
    Path stem = path_stem(name);
    bool is_found_by_stem = strcmp(search_for(query, stem.chars).found.chars, search.found.chars) == 0;
    *place = (SoundPlace){search.found, is_found_by_stem ? stem : path_of(name)};
    return true;
}

bool sound_library_find(const SoundQuery *query, SoundPlace *place, Error *error) {
    *place = (SoundPlace){.reference = path_of(query->text)};
    if (!query->text[0]) return find_default_font(query, place, error);
    if (!query->folder) return find_by_name(query, place, error);
    Path path = path_absolute(path_join(path_absolute(query->folder).chars, query->text).chars);
    bool exists = file_exists(path.chars) || folder_exists(path.chars), is_bare = !strpbrk(query->text, "./");
    /* A bare word means the library first, as it does for patches and scenes. */
    if ((is_bare || !exists) && find_by_name(query, place, error)) return true;
    place->path = path;
    if (exists || !is_bare) place->reference = path;
    return exists || (!is_bare && error_set(error, "no %s file at %s", NOUNS[query->kind], path.chars));
}
