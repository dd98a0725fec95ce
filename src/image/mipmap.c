#include "image/mipmap.h"

#include "base/maths.h"

static int halved(int side) {
    return side > 1 ? side / 2 : 1;
}

int mipmap_level_count(Size size) {
    int count = 1;
    for (int side = size.width > size.height ? size.width : size.height; side > 1; side /= 2) count++;
    return count;
}

MipLevel mipmap_level(Size size, int level) {
    MipLevel found = {.size = size};
    for (int i = 0; i < level; i++) {
        found.offset += (size_t)found.size.width * (size_t)found.size.height * 4;
        found.size = (Size){halved(found.size.width), halved(found.size.height)};
    }
    return found;
}

size_t mipmap_bytes(Size size) {
    return mipmap_level(size, mipmap_level_count(size)).offset;
}

/* The two pixels of the larger level that lie round the middle of one of the smaller. */
typedef struct {
    size_t first, second;
    double share; /* of the second */
} Neighbours;

static Neighbours neighbours_of(int index, int small_side, int large_side) {
    double place = (index + 0.5) * large_side / small_side - 0.5;
    int first = (int)place;
    return (Neighbours){(size_t)first, (size_t)(first + 1 < large_side ? first + 1 : first), place - first};
}

/* It interpolates linearly both ways, as drivers do. */
static void shrink(const uint8_t *large, Size from, uint8_t *small, Size to) {
    size_t row_bytes = (size_t)from.width * 4;
    for (int y = 0; y < to.height; y++) {
        Neighbours rows = neighbours_of(y, to.height, from.height);
        const uint8_t *low = large + rows.first * row_bytes, *high = large + rows.second * row_bytes;
        for (int x = 0; x < to.width; x++) {
            Neighbours columns = neighbours_of(x, to.width, from.width);
            for (size_t part = 0; part < 4; part++) {
                size_t left = 4 * columns.first + part, right = 4 * columns.second + part;
                double level = lerp(lerp(low[left], low[right], columns.share),
                                    lerp(high[left], high[right], columns.share), rows.share);
                *small++ = (uint8_t)lrint(level);
            }
        }
    }
}

/* This is the same where both sides are even, and fast enough for each frame of a video. */
static void halve(const uint8_t *large, uint8_t *restrict small, Size to) {
    size_t row_bytes = (size_t)to.width * 8;
    for (int y = 0; y < to.height; y++, large += 2 * row_bytes) {
        for (size_t x = 0; x < row_bytes; x += 8) {
            const uint8_t *low = large + x, *high = low + row_bytes;
            for (int part = 0; part < 4; part++)
                *small++ = (uint8_t)((low[part] + low[part + 4] + high[part] + high[part + 4] + 2) / 4);
        }
    }
}

void mipmap_fill(uint8_t *pixels, Size size) {
    for (int level = 1; level < mipmap_level_count(size); level++) {
        MipLevel from = mipmap_level(size, level - 1), to = mipmap_level(size, level);
        if (from.size.width % 2 == 0 && from.size.height % 2 == 0)
            halve(pixels + from.offset, pixels + to.offset, to.size);
        else
            shrink(pixels + from.offset, from.size, pixels + to.offset, to.size);
    }
}
