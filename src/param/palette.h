/* The colour schemes of /look/palette. A palette chooses the lights and the sky too, so that they suit the surface. */
#pragma once

#include "base/choice_list.h"

#include <stdint.h>

enum { PALETTE_STOPS = 5 };

/* Colours are sRGB, 0xRRGGBB. */
typedef struct {
    const char *name;
    uint32_t stops[PALETTE_STOPS]; /* evenly round a loop */
    uint32_t key_light, rim_light, glow, sky_high, sky_low;
} Palette;

extern const Choices PALETTE_CHOICES;

const Palette *palette_at(int index);
