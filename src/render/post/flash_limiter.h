/* Dims the finished picture whenever it would flash more often than /master/flash_limit allows. A picture may always go
 * dark, so a blackout is never held up. */
#pragma once

#include "render/post/flash_count.h"
#include "render/shaders/common.h"

/* These are the luminance of each quarter of the picture, that of the whole, and the whole's pure red. */
enum { FLASH_QUARTERS = 4, FLASH_WHOLE = FLASH_QUARTERS, FLASH_RED, FLASH_MEASURES };

/* Starts zeroed. */
typedef struct {
    FlashCount counts[FLASH_MEASURES];
    Target means, dimmed;
} FlashLimiter;

Picture flash_limiter_draw(FlashLimiter *limiter, const Common *common, Picture picture, double limit, double now_s);
void flash_limiter_free(FlashLimiter *limiter);
