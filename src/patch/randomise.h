/* A variation on a patch, not a new one. */
#pragma once

#include "patch/patch.h"

/* Nudges some of the shape's inputs, the view, the colours and the voices' tone. Tempo, notes, levels and whatever
 * costs frame rate stay as they are. Each `seed` gives another variation. */
void randomise_patch(Patch *patch, uint64_t seed);
