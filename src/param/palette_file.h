/* Palettes from GIMP's .gpl files and Fractint's .map files. */
#pragma once

#include "base/library.h"
#include "param/palette.h"

/* A file may hold this many colours. Beyond PALETTE_COLOUR_MAX, that many are taken at even steps. */
enum { PALETTE_FILE_COLOUR_MAX = 4096 };

/* Returns the kind of palette file that `name` ends as, or NULL. */
const AssetKind *palette_file_kind(const char *name);
/* The error names the file and the line. */
bool palette_read_file(const char *path, CustomPalette *custom, Error *error);
