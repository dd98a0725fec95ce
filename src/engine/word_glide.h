/* Lets a hybrid's word follow the knobs and the voices at a limited pace, so that a new letter morphs and never pops.
 */
#pragma once

#include "param/settings.h"

/* Starts zeroed, and then takes the first word that is wanted at once. */
typedef struct {
    int slots; /* of the word that is shown, or 0 if there is none */
    Word shown;
} WordGlide;

void word_glide_advance(WordGlide *glide, const Settings *settings, int layer, const Values *effective,
                        double elapsed_s);
