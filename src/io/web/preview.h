/* Hands a small copy of the live picture from the window to the web threads. Nothing is made unless one asks. */
#pragma once

#include "base/text.h"
#include "image/screen_pixels.h"

enum { PREVIEW_SIDE = 480, PREVIEW_FPS = 15 };

typedef struct Preview Preview;

/* It lasts until the program ends, as the web threads do. */
Preview *preview_create(void);

/* `preview` may be NULL. [main thread] */
bool preview_is_wanted(const Preview *preview);
/* Neither side may be longer than PREVIEW_SIDE. [main thread] */
void preview_offer(Preview *preview, ScreenPixels pixels);

/* Waits for the next picture. It returns false if none comes soon. [web thread] */
bool preview_next_jpeg(Preview *preview, Text *jpeg);
