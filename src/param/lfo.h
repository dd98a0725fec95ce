/* Low-frequency oscillators. Each is a pure function of the beat, so it keeps time with the bar and can be sought. */
#pragma once

#include "param/values.h"

/* From 0 to 1. `index` tells one LFO's random numbers from another's. */
double lfo_value(const LfoValues *lfo, int index, double beat);
