/* Where patches and shaders live: the user's folder, searched first, and the one that came with the program. */
#pragma once

#include "base/file.h"

typedef struct {
    Path user;    /* $XDG_DATA_HOME/nacci; empty if there is no home */
    Path state;   /* $XDG_STATE_HOME/nacci; likewise */
    Path cache;   /* $XDG_CACHE_HOME/nacci; likewise */
    Path bundled; /* share/nacci beside the program's folder, so an installed tree can be moved */
} Library;

/* One kind of file in the library. */
typedef struct {
    const char *noun, *folder, *extension;
} AssetKind;

extern const AssetKind PATCH_KIND, SCENE_KIND, EFFECT_KIND, TUNING_KIND;

typedef struct {
    char **names;
    int count;
} NameList;

bool library_locate(Library *library, Error *error);

/* A name stays inside its folder: it has no slash and no leading dot. */
bool library_is_name(const char *name);

/* Finds a file by name in any letter case, with or without its extension. The error suggests the nearest name. */
bool library_find(const Library *library, const AssetKind *kind, const char *name, Path *found, Error *error);

/* As library_find, but also takes a path, seen from `folder`. With `folder` NULL it takes none: that is the rule for
 * the network. */
bool library_find_name_or_path(const Library *library, const AssetKind *kind, const char *folder, const char *reference,
                               Path *found, Error *error);
/* Returns what finds this file again from any folder: its name if that does, and otherwise its whole path. */
Path library_reference(const Library *library, const AssetKind *kind, const char *path);

/* The names are sorted, and each is listed once. */
NameList library_list(const Library *library, const AssetKind *kind);
/* Lists all but the hidden entries as a file manager does: whatever their case, and with 2 before 10. */
NameList folder_list(const char *path);
/* Adds the name, unless it is there already. */
void name_list_add(NameList *list, const char *name);
void name_list_sort(NameList *list);
void name_list_free(NameList *list);

/* A path on the user's folder that no file has yet: `name`, or else `name-2` and so on. Makes the folder. */
bool library_unused_path(const Library *library, const AssetKind *kind, const char *name, Path *path, Error *error);

/* Offers `accepts` each name in turn, from the one after `current` or with `direction` -1 the one before, and round
 * again, until it takes one. Returns whether it did. */
bool library_try_in_turn(const Library *library, const AssetKind *kind, const char *current, int direction,
                         bool (*accepts)(const char *name, void *context), void *context);
