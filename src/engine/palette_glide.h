/* One layer's way from palette to palette. It does no I/O. */
#pragma once

#include "param/picture_values.h"

/* The palette that is being approached, and what is left of those before it. */
typedef struct {
    LookValues shown; /* Only its palette and its fade count. */
} PaletteGlide;

/* Starts at the look's palette, with nothing to fade. */
void palette_glide_start(PaletteGlide *glide, const LookValues *look);
/* Lets time pass. If the look then has another palette, a new glide starts from the colours that are showing. */
void palette_glide_advance(PaletteGlide *glide, const LookValues *look, double elapsed_s);
