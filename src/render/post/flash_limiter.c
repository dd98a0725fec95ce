#include "render/post/flash_limiter.h"

#include <math.h>

enum { COLUMNS = 34, ROWS = 18, SAMPLES = 4 };
static const double GAMMA = 2.2;

static void measure(FlashLimiter *limiter, const Common *common, Picture picture, double levels[FLASH_MEASURES]) {
    float means[ROWS][COLUMNS][4];
    limiter->means.formats[0] = GL_RGBA32F;
    target_bind(&limiter->means, (Size){COLUMNS, ROWS}, 0);
    common_shrink(common, picture.texture, limiter->means.size, SAMPLES, GAMMA);
    glReadPixels(0, 0, COLUMNS, ROWS, GL_RGBA, GL_FLOAT, means);
    for (int y = 0; y < ROWS; y++) {
        for (int x = 0; x < COLUMNS; x++) {
            const float *light = means[y][x];
            double luminance = (0.2126 * light[0] + 0.7152 * light[1] + 0.0722 * light[2]) / (ROWS * COLUMNS);
            levels[2 * (2 * y / ROWS) + 2 * x / COLUMNS] += FLASH_QUARTERS * luminance;
            levels[FLASH_WHOLE] += luminance;
            levels[FLASH_RED] += fmax(light[0] - light[1] - light[2], 0) / (ROWS * COLUMNS);
        }
    }
}

Picture flash_limiter_draw(FlashLimiter *limiter, const Common *common, Picture picture, double limit, double now_s) {
    if (limit == 0 || picture.texture == limiter->dimmed.textures[0]) return picture;
    double levels[FLASH_MEASURES] = {0}, gain = 1;
    measure(limiter, common, picture, levels);
    for (int i = 0; i < FLASH_MEASURES; i++)
        if (levels[i] > 0) gain = fmin(gain, flash_count_ceiling(&limiter->counts[i], limit, now_s) / levels[i]);
    for (int i = 0; i < FLASH_MEASURES; i++) flash_count_add(&limiter->counts[i], gain * levels[i], now_s);
    if (gain == 1) return picture;
    limiter->dimmed.formats[0] = GL_RGBA8;
    target_bind(&limiter->dimmed, picture.size, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    common_copy(common, picture.texture, pow(gain, 1 / GAMMA));
    return (Picture){limiter->dimmed.textures[0], picture.size};
}

void flash_limiter_free(FlashLimiter *limiter) {
    target_free(&limiter->means);
    target_free(&limiter->dimmed);
}
