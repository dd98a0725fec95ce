/* Text for the overlays, set on a dark panel. Only the first sight of a letter, or of a longer text, allocates.
 * [main thread] */
#pragma once

#include "render/post/screen.h"

#include <SDL_ttf.h>

enum { GLYPHS_MAX = 256 };

typedef struct {
    uint32_t code;
    SDL_Surface *shape; /* NULL if it has no ink */
} Glyph;

/* Starts zeroed. The font is monospaced. */
typedef struct {
    TTF_Font *font;
    int pixels;
    bool missing;
    Size cell;
    Glyph glyphs[GLYPHS_MAX];
    int glyph_count;
    uint8_t *canvas;
    size_t canvas_bytes;
} Typeface;

/* Chooses the size for a window. It returns false if the machine has no font, which is logged once. */
bool typeface_fit(Typeface *typeface, Size window);
void typeface_free(Typeface *typeface);

/* `chars` may have several lines. */
void caption_fill(OverlayImage *image, Typeface *typeface, const char *chars);
