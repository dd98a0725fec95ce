/* Between the levels of the screen, from 0 to 1, and linear light. */
#pragma once

#include <math.h>

static inline double srgb_to_linear(double level) {
    return level <= 0.04045 ? level / 12.92 : pow((level + 0.055) / 1.055, 2.4);
}
