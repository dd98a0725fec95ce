/* Follows one measure of a picture's brightness, and says how far it may rise. A flash is a rise and a fall of a tenth
 * of full luminance, as in WCAG 2; this keeps a margin below that. */
#pragma once

#include <stdbool.h>

enum { FLASH_LIMIT_MAX = 30 };

/* Starts zeroed. */
typedef struct {
    bool is_up;
    double extreme; /* the highest level since the last rise, or the lowest since the last fall */
    int rises, falls;
    double rise_s, falls_s[FLASH_LIMIT_MAX];
} FlashCount;

/* Returns the highest level that may be shown now, with at most `limit` flashes in any second. */
double flash_count_ceiling(const FlashCount *count, double limit, double now_s);
void flash_count_add(FlashCount *count, double shown, double now_s);
