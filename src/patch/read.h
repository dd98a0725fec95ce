/* Reads .nacci files. */
#pragma once

#include "patch/patch.h"

/* `/address=value` texts from the command line, applied in order as if they were the file's last lines. */
typedef struct {
    const char *const *at;
    int count;
} Overrides;

/* With `path` NULL it applies the overrides to the defaults. Every problem goes to the report, and it returns NULL if
 * any is an error. */
Patch *patch_read(Catalogue *catalogue, const char *path, Overrides overrides, Report *report);
/* The same from text that patch_write made. */
Patch *patch_parse(Catalogue *catalogue, const char *chars, Report *report);
/* As patch_read, with the first problem as the error. */
Patch *patch_read_quietly(Catalogue *catalogue, const char *path, Overrides overrides, Error *error);
