/* Lights and a sky for a palette that does not name its own. */
#pragma once

#include "param/palette.h"

/* The colours are in Oklab, and the lights in linear light. A palette of greys gets grey lights. */
void palette_derive_lights(const Vector *colours, int count, Vector lights[PALETTE_LIGHT_COUNT]);
