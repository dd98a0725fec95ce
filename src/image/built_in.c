#include "image/built_in.h"

#include "base/hash.h"
#include "base/maths.h"
#include "base/memory.h"
#include "base/text.h"

enum { ALPHA = 3, NOISE_SIDE = 256, CLOUDS_SIDE = 256, SKY_WIDTH = 512, VOLUME_SIDE = 32 };

static double random_of(int x, int y, int part) {
    return random_at(((uint64_t)part << 40) + ((uint64_t)y << 20) + (uint64_t)x);
}

static double black(int x, int y, int part) {
    (void)x;
    (void)y;
    return part == ALPHA;
}

/* Shaders make noise in three dimensions from one fetch, by relying on green and alpha being red and blue moved by this
 * much (Inigo Quilez). */
static double colour_noise(int x, int y, int part) {
    enum { SHIFT_X = 37, SHIFT_Y = 17 };
    int moved = part % 2;
    return random_of(index_round(x - moved * SHIFT_X, NOISE_SIDE), index_round(y - moved * SHIFT_Y, NOISE_SIDE),
                     part / 2);
}

static double flipped_noise(int x, int y, int part) {
    return colour_noise(x, NOISE_SIDE - 1 - y, part);
}

static double grey_noise(int x, int y, int part) {
    return part == ALPHA ? 1 : random_of(x, y, 0);
}

/* Each level of the matrix gives two more binary digits, the coarsest the least significant. */
static double bayer(int x, int y, int part) {
    int rank = 0;
    for (int bit = 0; bit < 3; bit++) rank = 4 * rank + 2 * ((x ^ y) >> bit & 1) + (y >> bit & 1);
    return part == ALPHA ? 1 : rank / 64.0;
}

static double eased(double share) {
    return share * share * (3 - 2 * share);
}

/* Octaves of value noise, which repeat when either coordinate grows by 1. */
static double cloudiness(double u, double v, int seed) {
    double sum = 0, weight = 0.42;
    for (int cells = 4; cells <= 64; cells *= 2) {
        int x = (int)(u * cells), y = (int)(v * cells), right = (x + 1) % cells, up = (y + 1) % cells;
        double across = eased(u * cells - x);
        sum += weight * (lerp(lerp(random_of(x, y, seed + cells), random_of(right, y, seed + cells), across),
                              lerp(random_of(x, up, seed + cells), random_of(right, up, seed + cells), across),
                              eased(v * cells - y)) -
                         0.5);
        weight *= 0.7;
    }
    return 0.5 + sum;
}

static double clouds(int x, int y, int part) {
    static const double TINT[3] = {1.05, 0.92, 0.8};
    double u = (double)x / CLOUDS_SIDE, v = (double)y / CLOUDS_SIDE;
    return part == ALPHA ? 1 : TINT[part] * lerp(cloudiness(u, v, 0), cloudiness(u, v, part + 1), 0.2);
}

/* A panorama of a cloudy sky over dark ground. */
static double sky(int x, int y, int part) {
    static const double ZENITH[3] = {0.2, 0.4, 0.78}, HORIZON[3] = {0.95, 0.88, 0.8}, GROUND[3] = {0.3, 0.27, 0.2};
    if (part == ALPHA) return 1;
    double u = (double)x / SKY_WIDTH, v = 2.0 * y / SKY_WIDTH, height = 2 * v - 1;
    /* The pattern fades out towards the poles, where it would pinch. */
    double pattern = (cloudiness(u, v, 0) - 0.5) * (1 - height * height);
    double above = lerp(lerp(HORIZON[part], ZENITH[part], sqrt(fabs(height))), 1, clamp(5 * pattern, 0, 1));
    return lerp(GROUND[part] * (1 + 2 * pattern), above, eased(clamp(0.5 + 20 * height + 4 * pattern, 0, 1)));
}

static const BuiltInPicture PICTURES[] = {
    {"audio", {1, 1}, black, true},
    {"noise", {NOISE_SIDE, NOISE_SIDE}, colour_noise},
    {"flipped-noise", {NOISE_SIDE, NOISE_SIDE}, flipped_noise},
    {"small-noise", {64, 64}, random_of},
    {"large-noise", {1024, 1024}, random_of},
    {"grey-noise", {NOISE_SIDE, NOISE_SIDE}, grey_noise},
    {"small-grey-noise", {64, 64}, grey_noise},
    {"volume-noise", {VOLUME_SIDE, VOLUME_SIDE *VOLUME_SIDE}, random_of},
    {"bayer", {8, 8}, bayer},
    {"clouds", {CLOUDS_SIDE, CLOUDS_SIDE}, clouds},
    {"sky", {SKY_WIDTH, SKY_WIDTH / 2}, sky},
    {"black", {256, 3}, black}, /* It has the size of Shadertoy's keyboard, with no key down. */
};

const BuiltInPicture *built_in_picture(const char *name) {
    for (int i = 0; i < COUNT_OF(PICTURES); i++)
        if (text_equals(name, PICTURES[i].name)) return &PICTURES[i];
    return NULL;
}

Bitmap built_in_draw(const BuiltInPicture *picture) {
    Bitmap bitmap = bitmap_create(picture->size);
    uint8_t *level = bitmap.pixels;
    for (int y = 0; y < bitmap.size.height; y++)
        for (int x = 0; x < bitmap.size.width; x++)
            for (int part = 0; part < 4; part++)
                *level++ = (uint8_t)lround(UINT8_MAX * clamp(picture->level_at(x, y, part), 0, 1));
    return bitmap;
}
