/* The status line and the list of keys. [main thread] */
#pragma once

#include "app/window/caption.h"
#include "app/window/input.h"

/* Starts zeroed. */
typedef struct {
    Typeface typeface;
    OverlayImage status, help;
    Text status_text; /* It is kept so that its memory is used again. */
    double status_set_s;
    int help_pixels; /* The help was drawn for these two, and is drawn again when they change. */
    unsigned help_layout;
} Overlay;

void overlay_draw(Overlay *overlay, const Screen *screen, const Input *input, Size window, const PictureHealth *health);
void overlay_free(Overlay *overlay);
