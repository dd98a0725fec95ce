/* Musical scales in twelve-tone equal temperament. */
#pragma once

#include "param/choices.h"

extern const Choices SCALE_CHOICES;

/* Semitones from the root to `degree`. Degrees past either end of the scale go on into the next octave. */
int scale_semitones(int scale, int degree);
