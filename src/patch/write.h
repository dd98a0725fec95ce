/* Writes .nacci files that read back to the same base values. */
#pragma once

#include "patch/patch.h"

/* Appends every value that was set, and leaves the defaults out. */
void patch_write(const Patch *patch, Text *text);
/* The same without the set-up and the snapshots. */
void patch_write_piece(const Patch *patch, Text *text);
/* As patch_write without the blackout, or a patch that was saved in the dark would open black. */
void patch_write_to_keep(const Patch *patch, Text *text);
