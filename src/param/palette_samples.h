/* The colours that a layer shows: its palette, mixed with what is left of the one before. */
#pragma once

#include "param/picture_values.h"

#include <stdbool.h>

void palette_sample(const LookValues *look, PaletteSamples *samples);

/* Returns whether the two choose the same palette, however far their glides have come. */
bool palette_is_same(const LookValues *a, const LookValues *b);

/* How the colours differ from one frame to the next. */
typedef struct {
    bool is_cut;     /* It is another palette, with no glide. */
    double distance; /* During a glide, this is the furthest that a colour has moved in Oklab. */
} PaletteChange;

PaletteChange palette_change(const LookValues *before, const LookValues *now);
