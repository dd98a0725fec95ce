/* A palette of the user's own, as a list of hex colours. */
#pragma once

#include "base/text.h"
#include "param/palette.h"

/* Returns whether `text` is meant as a list, and not as the name or the index of a built-in palette. */
bool palette_is_list(const char *text);
bool palette_parse_list(const char *text, CustomPalette *custom, Error *error);
/* Appends a list that palette_parse_list reads back exactly. */
void palette_format(const Palette *palette, Text *text);
