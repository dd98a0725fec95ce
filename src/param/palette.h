/* The colour schemes of /look/palette. A palette chooses the lights and the sky too, so that they suit the surface. */
#pragma once

#include "base/choice_list.h"
#include "base/vector.h"

#include <stdint.h>

enum {
    PALETTE_COLOUR_MAX = 256,
    PALETTE_CUSTOM = -1, /* the choice that stands for a list of the user's own */
    /* The first palettes are mixed in linear light and name their lights. A fader covers only these. */
    PALETTE_CLASSIC_COUNT = 7,
    PALETTE_STOPS = 5, /* the length of u_palette */
};

typedef enum {
    PALETTE_KEY,
    PALETTE_RIM,
    PALETTE_GLOW,
    PALETTE_SKY_HIGH,
    PALETTE_SKY_LOW,
    PALETTE_LIGHT_COUNT,
} PaletteLight;

/* Colours are sRGB, 0xRRGGBB. */
typedef struct {
    int count;
    uint32_t colours[PALETTE_COLOUR_MAX]; /* evenly round a loop */
    const uint32_t *lights;               /* Only a classic palette has them. */
} Palette;

/* The slots that follow the choice's own, and are part of its value. They are zero unless it is PALETTE_CUSTOM. */
typedef struct {
    double count, colours[PALETTE_COLOUR_MAX];
} CustomPalette;

/* A palette, or a mixture of several, as the picture uses it. The colours are in linear light. */
typedef struct {
    double size;
    Vector table[PALETTE_COLOUR_MAX]; /* `size` of them go evenly round the loop. */
    Vector stops[PALETTE_STOPS];
    Vector lights[PALETTE_LIGHT_COUNT];
} PaletteSamples;

/* What was showing when the palette last changed, and how much of that is left. */
typedef struct {
    double share;
    PaletteSamples samples;
} PaletteFade;

extern const Choices PALETTE_CHOICES;

/* `custom` is read only for PALETTE_CUSTOM. */
Palette palette_of(double choice, const CustomPalette *custom);
