/* Tells kicks, snares and hats from the rest of a mix, some 15 ms after they begin. Many kicks have no bass by then,
 * and a limiter hides their rise in level, so this is a small neural network and not a filter. */
#pragma once

#include "hearing/bands.h"

typedef enum { DRUM_KICK, DRUM_SNARE, DRUM_HAT, DRUM_COUNT } Drum;

enum { DRUM_HOPS_KEPT = 12 };

/* Starts zeroed. */
typedef struct {
    double chances[DRUM_COUNT]; /* that each has just been hit */
    bool is_struck[DRUM_COUNT];
    double surest[DRUM_HOPS_KEPT][DRUM_COUNT]; /* the highest log-odds of late, as it was at each of the last hops */
} Drums;

/* Call it at each hop. */
void drums_update(Drums *drums, const Bands *bands);
