/* Text for the overlays, set on a dark panel. [main thread] */
#pragma once

#include "render/screen.h"

#include <SDL_ttf.h>

/* Starts zeroed. */
typedef struct {
    TTF_Font *font;
    int pixels;
    bool missing;
} Typeface;

/* Chooses the size for a window. False if the machine has no font, which is logged once. */
bool typeface_fit(Typeface *typeface, Size window);
void typeface_free(Typeface *typeface);

/* `chars` may have several lines. */
void caption_fill(Panel *panel, const Typeface *typeface, const char *chars);
