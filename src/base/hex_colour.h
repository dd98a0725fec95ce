/* Colours as people type them. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint32_t rgb;  /* 0xRRGGBB, in sRGB */
    uint8_t alpha; /* It is 255 unless the text gives it. */
} HexColour;

/* Reads `length` characters as rrggbb or rrggbbaa, bare or after # or 0x, or as #rgb or #rgba. The short forms need
 * their mark, since 255 is more often a number. */
bool hex_colour_parse(const char *chars, size_t length, HexColour *colour);

/* The level of red, green or blue, for `part` 0, 1 or 2, from 0 to 1. */
static inline double rgb_level(uint32_t rgb, int part) {
    return (rgb >> (16 - 8 * part) & 0xff) / 255.0;
}
