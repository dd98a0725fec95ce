/* Tells music from hiss and hum, which are both quiet and steady. */
#pragma once

#include "hearing/bands.h"

/* Starts zeroed. */
typedef struct {
    double recent[BAND_COUNT], usual[BAND_COUNT];
    double age_s, steady_s;
    bool has_changed, is_open;
} Gate;

/* Call it at each hop. `is_hit` says that a drum has clearly been struck. */
void gate_update(Gate *gate, const Bands *bands, bool is_hit);
