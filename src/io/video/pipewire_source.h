/* Offers the picture to other programs as a PipeWire video source. While PipeWire is away, that is logged once, and it
 * is looked for every second. */
#pragma once

#include "image/screen_pixels.h"

#define PIPEWIRE_OUTPUT "pipewire"

typedef struct PipewireSource PipewireSource;

PipewireSource *pipewire_source_open(Size size, Error *error);
void pipewire_source_close(PipewireSource *source);
/* Returns whether any program is taking the picture. `source` may be NULL. */
bool pipewire_source_is_watched(const PipewireSource *source);
void pipewire_source_offer(PipewireSource *source, ScreenPixels pixels);
