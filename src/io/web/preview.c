#include "io/web/preview.h"

#include "base/clock.h"
#include "base/memory.h"
#include "image/jpeg_write.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum { QUALITY = 80 };
static const double PATIENCE_S = 1.5, WANTED_S = 0.3, POLL_S = 0.004;

struct Preview {
    _Atomic double wanted_until_s;
    atomic_uint offers;
    pthread_mutex_t lock; /* It guards the rest. */
    Size size;
    uint8_t bytes[4 * PREVIEW_SIDE * PREVIEW_SIDE];
};

Preview *preview_create(void) {
    Preview *preview = memory_alloc(sizeof *preview);
    pthread_mutex_init(&preview->lock, NULL);
    return preview;
}

bool preview_is_wanted(const Preview *preview) {
    return preview && clock_now_s() < preview->wanted_until_s;
}

/* A frame does not wait for a web thread that is copying. */
void preview_offer(Preview *preview, ScreenPixels pixels) {
    if (pthread_mutex_trylock(&preview->lock) != 0) return;
    preview->size = pixels.size;
    memcpy(preview->bytes, pixels.bytes, screen_pixels_bytes(pixels.size));
    pthread_mutex_unlock(&preview->lock);
    preview->offers++;
}

bool preview_next_jpeg(Preview *preview, Text *jpeg) {
    unsigned before = preview->offers;
    for (double began_s = clock_now_s(); preview->offers == before; clock_sleep_s(POLL_S)) {
        if (clock_now_s() > began_s + PATIENCE_S) return false;
        preview->wanted_until_s = clock_now_s() + WANTED_S;
    }
    uint8_t *bytes = memory_alloc(sizeof preview->bytes);
    pthread_mutex_lock(&preview->lock);
    Size size = preview->size;
    memcpy(bytes, preview->bytes, screen_pixels_bytes(size));
    pthread_mutex_unlock(&preview->lock);
    jpeg_write((ScreenPixels){size, bytes}, QUALITY, jpeg);
    free(bytes);
    return true;
}
