/* Writes .nacci files that read back to the same base values. */
#pragma once

#include "patch/patch.h"

/* Appends every value that was set, and leaves the defaults out. */
void patch_write(const Patch *patch, Text *text);
/* The same without the set-up and the snapshots. */
void patch_write_piece(const Patch *patch, Text *text);

/* Saves among the user's patches. A name that is taken gets a number, so nothing is replaced or hidden. Blackout is
 * left out, or a patch that was saved in the dark would open black. */
bool patch_save(const Patch *patch, const char *name, Path *saved, Error *error);
