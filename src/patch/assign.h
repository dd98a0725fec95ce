/* Giving a patch its values from text, which may name files. */
#pragma once

#include "patch/patch.h"

/* The patch has every default. It fails only if the default scene cannot be read. */
Patch *patch_create(Catalogue *catalogue, Error *error);

/* Sets one address from text. `folder` is as for library_find_name_or_path. `adjusted` becomes true if the value had to
 * be clamped or rounded. On failure nothing changes. */
bool patch_set(Patch *patch, Ref ref, const char *text, const char *folder, bool *adjusted, Error *error);
/* Sets one key of a map, such as "from". */
bool patch_set_map_key(Patch *patch, int map, const char *key, const char *text, Error *error);
/* Returns whether patch_set may be slow for this value even with `folder` NULL: it names a shader, a picture, a sound,
 * a tuning or a palette. */
bool patch_needs_file(Ref ref, const char *text);
