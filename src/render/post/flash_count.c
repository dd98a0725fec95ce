#include "render/post/flash_count.h"

#include <math.h>

static const double CHANGE = 0.075, FREE_CHANGE = 0.06;

/* A second may begin on a fall, so a rise must come that long after the fall of as many flashes ago as are allowed. */
static bool may_rise(const FlashCount *count, double limit, double now_s) {
    int flashes = (int)fmax(floor(limit), 1);
    return (count->rises == 0 || now_s >= count->rise_s + 1 / limit) &&
           (count->falls < flashes || now_s >= count->falls_s[(count->falls - flashes) % FLASH_LIMIT_MAX] + 1);
}

double flash_count_ceiling(const FlashCount *count, double limit, double now_s) {
    return count->is_up || may_rise(count, limit, now_s) ? INFINITY : count->extreme + FREE_CHANGE;
}

void flash_count_add(FlashCount *count, double shown, double now_s) {
    double against = count->is_up ? count->extreme - shown : shown - count->extreme;
    if (against < 0 || against >= CHANGE) count->extreme = shown;
    if (against < CHANGE) return;
    count->is_up = !count->is_up;
    if (count->is_up) {
        count->rises++;
        count->rise_s = now_s;
    } else {
        count->falls_s[count->falls++ % FLASH_LIMIT_MAX] = now_s;
    }
}
