#include "base/library.h"

#include "base/memory.h"
#include "base/suggest.h"
#include "platform/folders.h"

#include <ctype.h>
#include <dirent.h>
#include <stdlib.h>
#include <string.h>

const AssetKind PATCH_KIND = {"patch", "patches", ".nacci"};
const AssetKind SCENE_KIND = {"scene", "shaders/scenes", ".fs"};
const AssetKind EFFECT_KIND = {"effect", "shaders/effects", ".fs"};
const AssetKind TUNING_KIND = {"tuning", "tunings", ".scl"};

enum { NAME_MAX_BYTES = 200 };

static Path user_folder(const char *variable, const char *in_home) {
    const char *chosen = getenv(variable), *home = getenv("HOME");
    if (chosen && chosen[0] == '/') return path_join(chosen, "nacci");
    return home && home[0] ? path_join(home, in_home) : (Path){""};
}

bool library_locate(Library *library, Error *error) {
    static const char *const BUILT_OR_INSTALLED[] = {"share/nacci", NACCI_DATA_FROM_BIN};
    Path folder;
    folder_of_program(folder.chars, PATH_BYTES);
    library->user = user_folder("XDG_DATA_HOME", ".local/share/nacci");
    library->cache = user_folder("XDG_CACHE_HOME", ".cache/nacci");
    library->state = user_folder("XDG_STATE_HOME", ".local/state/nacci");
    for (int i = 0; i < COUNT_OF(BUILT_OR_INSTALLED); i++) {
        Path data = path_join(folder.chars, BUILT_OR_INSTALLED[i]);
        Path landmark = path_join(data.chars, "shaders/tracer/march.frag");
        library->bundled = path_absolute(data.chars);
        if (file_exists(landmark.chars)) return true;
    }
    return error_set(error, "cannot find the bundled shaders in %s; install nacci again", library->bundled.chars);
}

bool library_is_name(const char *name) {
    return name[0] && name[0] != '.' && !strpbrk(name, "/\\\n\r\t") && strlen(name) <= NAME_MAX_BYTES;
}

static int compare_names(const void *a, const void *b) {
    return strcmp(*(char *const *)a, *(char *const *)b);
}

static void append_name(NameList *list, const char *name) {
    list->names = memory_resize(list->names, ((size_t)list->count + 1) * sizeof *list->names);
    list->names[list->count++] = memory_copy_text(name);
}

void name_list_add(NameList *list, const char *name) {
    for (int i = 0; i < list->count; i++)
        if (strcmp(list->names[i], name) == 0) return;
    append_name(list, name);
}

void name_list_sort(NameList *list) {
    if (list->names) qsort(list->names, (size_t)list->count, sizeof *list->names, compare_names);
}

/* A run of digits counts as one number, so that 2 comes before 10. */
static int compare_naturally(const void *first, const void *second) {
    static const char DIGITS[] = "0123456789";
    const char *a = *(char *const *)first, *b = *(char *const *)second;
    while (*a || *b) {
        size_t length = 1;
        int order = tolower((unsigned char)*a) - tolower((unsigned char)*b);
        if (isdigit((unsigned char)*a) && isdigit((unsigned char)*b)) {
            a += strspn(a, "0");
            b += strspn(b, "0");
            length = strspn(a, DIGITS);
            order = length != strspn(b, DIGITS) ? (int)length - (int)strspn(b, DIGITS) : strncmp(a, b, length);
        }
        if (order != 0) return order;
        a += length;
        b += length;
    }
    return compare_names(first, second);
}

NameList folder_list(const char *path) {
    NameList list = {0};
    DIR *listing = opendir(path);
    if (!listing) return list;
    for (const struct dirent *entry; (entry = readdir(listing));)
        if (library_is_name(entry->d_name)) append_name(&list, entry->d_name);
    closedir(listing);
    if (list.names) qsort(list.names, (size_t)list.count, sizeof *list.names, compare_naturally);
    return list;
}

static void add_names(NameList *list, const Path *root, const AssetKind *kind) {
    Path folder = path_join(root->chars, kind->folder);
    DIR *listing = root->chars[0] ? opendir(folder.chars) : NULL;
    if (!listing) return;
    for (const struct dirent *entry; (entry = readdir(listing));) {
        const char *extension = strrchr(entry->d_name, '.');
        Path stem = path_stem(entry->d_name);
        if (extension && strcmp(extension, kind->extension) == 0 && library_is_name(stem.chars))
            name_list_add(list, stem.chars);
    }
    closedir(listing);
}

NameList library_list(const Library *library, const AssetKind *kind) {
    NameList list = {0};
    add_names(&list, &library->user, kind);
    add_names(&list, &library->bundled, kind);
    name_list_sort(&list);
    return list;
}

void name_list_free(NameList *list) {
    for (int i = 0; i < list->count; i++) free(list->names[i]);
    free(list->names);
    *list = (NameList){0};
}

static Path path_in_library(const Path *root, const AssetKind *kind, const char *name) {
    Text relative = {0};
    text_printf(&relative, "%s/%s%s", kind->folder, name, kind->extension);
    Path path = path_join(root->chars, relative.chars);
    text_free(&relative);
    return path;
}

static bool find_exact(const Library *library, const AssetKind *kind, const char *name, Path *found) {
    *found = path_in_library(&library->user, kind, name);
    if (library->user.chars[0] && file_exists(found->chars)) return true;
    *found = path_in_library(&library->bundled, kind, name);
    return file_exists(found->chars);
}

static Path without_extension(const AssetKind *kind, const char *name) {
    return text_ends_with(name, kind->extension) ? path_stem(name) : path_of(name);
}

static bool require_name(const AssetKind *kind, const char *name, Error *error) {
    return library_is_name(name) ||
           error_set(error, "'%.200s' is not a %s name: a name has no slash and no leading dot", name, kind->noun);
}

bool library_find(const Library *library, const AssetKind *kind, const char *name, Path *found, Error *error) {
    if (!require_name(kind, name, error)) return false;
    Path bare = without_extension(kind, name);
    if (find_exact(library, kind, bare.chars, found)) return true;

    Suggestion nearest = suggestion_for(bare.chars);
    NameList list = library_list(library, kind);
    for (int i = 0; i < list.count; i++) suggestion_offer(&nearest, list.names[i]);
    name_list_free(&list);
    if (nearest.distance == 0 && find_exact(library, kind, nearest.best, found)) return true;
    if (!nearest.best[0]) return error_set(error, "no %s named '%s'", kind->noun, name);
    return error_set(error, "no %s named '%s'; the nearest is '%s'", kind->noun, name, nearest.best);
}

bool library_find_name_or_path(const Library *library, const AssetKind *kind, const char *folder, const char *reference,
                               Path *found, Error *error) {
    if (!folder) return library_find(library, kind, reference, found, error);
    Path path = path_join(folder, reference);
    bool exists = file_exists(path.chars);
    /* A bare word means the library first, so that a stray file in the working folder cannot hide a bundled name. */
    bool prefers_file = exists && strchr(reference, '.');
    if (library_is_name(reference) && !prefers_file && library_find(library, kind, reference, found, error))
        return true;
    *found = path;
    if (exists) return true;
    if (library_is_name(reference) && !text_ends_with(reference, kind->extension)) return false;
    return error_set(error, "no %s file at %s", kind->noun, path.chars);
}

Path library_reference(const Library *library, const AssetKind *kind, const char *path) {
    Path name = path_stem(path), whole = path_absolute(path), found;
    bool by_name = library_is_name(name.chars) && find_exact(library, kind, name.chars, &found) &&
                   strcmp(path_absolute(found.chars).chars, whole.chars) == 0;
    return by_name ? name : whole;
}

bool library_unused_path(const Library *library, const AssetKind *kind, const char *name, Path *path, Error *error) {
    if (!require_name(kind, name, error)) return false;
    if (!library->user.chars[0]) return error_set(error, "nowhere to save: neither XDG_DATA_HOME nor HOME is set");
    Path folder = path_join(library->user.chars, kind->folder), bare = without_extension(kind, name);
    if (!folder_create(folder.chars, error)) return false;
    char candidate[NAME_MAX_BYTES + 16];
    text_copy(candidate, sizeof candidate, bare.chars);
    for (int copy = 2; find_exact(library, kind, candidate, path); copy++)
        snprintf(candidate, sizeof candidate, "%.*s-%d", NAME_MAX_BYTES, bare.chars, copy);
    *path = path_in_library(&library->user, kind, candidate);
    return true;
}

bool library_try_in_turn(const Library *library, const AssetKind *kind, const char *current, int direction,
                         bool (*accepts)(const char *name, void *context), void *context) {
    NameList list = library_list(library, kind);
    int index = list.count - 1;
    while (index >= 0 && strcmp(list.names[index], current) != 0) index--;
    bool is_taken = false;
    for (int tries = 0; tries < list.count && !is_taken; tries++) {
        index = (index + direction + 2 * list.count) % list.count;
        is_taken = accepts(list.names[index], context);
    }
    name_list_free(&list);
    return is_taken;
}
