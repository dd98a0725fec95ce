/* A patch's font and its voices' samples. A file that is named is read at once, whatever the instrument. The default
 * font is large, so it is read only for a patch that can play it. */
#pragma once

#include "patch/patch.h"

/* As patch_set, but it announces nothing. From a file, what cannot be read is logged and a built-in sound stands in.
 * From the network it is refused. */
bool patch_set_sound(Patch *patch, Ref ref, const char *text, const char *folder, Error *error);
/* Holds `sound`, which may be NULL, in place of the one at that index. */
void patch_put_sound(Patch *patch, int index, const Sound *sound);

/* Returns whether the patch has no font yet, though a voice plays one or a map or a section can make it do so. */
bool patch_lacks_font(const Patch *patch);
/* Returns it held for the caller, or a stand-in for it. It reads files. */
const Sound *patch_read_default_font(Catalogue *catalogue);
/* Gives the patch the default font, unless it has a font already. It reads files. */
void patch_load_font(Patch *patch);
