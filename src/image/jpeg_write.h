/* Encodes a picture as a JPEG in memory. */
#pragma once

#include "base/text.h"
#include "image/screen_pixels.h"

void jpeg_write(ScreenPixels pixels, int quality, Text *bytes);
