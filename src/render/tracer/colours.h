/* Colour values, any part of which may be `auto`, as linear light. */
#pragma once

#include "base/srgb.h"
#include "render/tracer/palette_uniforms.h"

static inline bool colour_is_automatic(const double srgb[3]) {
    return srgb[0] == VALUE_AUTO && srgb[1] == VALUE_AUTO && srgb[2] == VALUE_AUTO;
}

static inline Vector colour_or(const double srgb[3], Vector automatic) {
    for (int i = 0; i < 3; i++)
        if (srgb[i] != VALUE_AUTO) automatic.at[i] = srgb_to_linear(srgb[i]);
    return automatic;
}

/* The same hue, with its largest part at 1. */
static inline Vector colour_at_full_level(Vector light) {
    return vector_times(1 / fmax(fmax(light.at[0], light.at[1]), fmax(light.at[2], 1e-6)), light);
}

/* It is 1 between black and white, and to or from `auto`. */
static inline double colour_change(const double before[3], const double now[3]) {
    double change = 0;
    for (int i = 0; i < 3; i++) change = fmax(change, fmin(fabs(now[i] - before[i]), 1));
    return change;
}
