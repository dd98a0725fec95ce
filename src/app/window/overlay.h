/* The status line and the list of keys. [main thread] */
#pragma once

#include "app/window/caption.h"
#include "app/window/input.h"

/* Starts zeroed. */
typedef struct {
    Typeface typeface;
    OverlayImage status, help;
    Text status_text; /* kept, so that its room is used again */
    double status_set_s;
    int help_pixels; /* These two are what the help was made for. */
    unsigned help_layout;
} Overlay;

void overlay_draw(Overlay *overlay, const Screen *screen, const Input *input, Size window, const PictureHealth *health);
void overlay_free(Overlay *overlay);
