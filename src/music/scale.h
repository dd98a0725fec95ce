/* Musical scales: the named ones in equal temperament, and the patch's own. */
#pragma once

#include "base/choice_list.h"

#include <stdbool.h>

enum { SCALE_DEGREES_MAX = 1024, SCALE_CUSTOM = 17 };

/* Plain data. In semitones above the root, which is degree 0. */
typedef struct {
    int count;
    double period; /* after which the degrees begin again: 12 in most scales */
    double pitches[SCALE_DEGREES_MAX];
} Scale;

extern const Choices SCALE_CHOICES;

/* Semitones from the root to `degree`, which goes on past either end into the next period. `custom` is the scale of
 * SCALE_CUSTOM; if it is empty, that is the chromatic scale. */
double scale_pitch(int choice, const Scale *custom, int degree);
double scale_period(int choice, const Scale *custom);
/* The degree within the first period that is nearest to `semitones`. */
int scale_nearest_degree(int choice, const Scale *custom, double semitones);
bool scale_equals(const Scale *a, const Scale *b);
