#include "render/tracer/coverage.h"

#include "base/maths.h"
#include "base/memory.h"

#include <stdlib.h>

/* As in tracer/camera.glsl. */
static const float MISS = 1e30F;
/* In rays, this is how far the blend reaches. */
enum { MARGIN = 1 };
/* llvmpipe shades squares of this many pixels a side. */
enum { BLOCK = 4 };

void coverage_free(Coverage *coverage) {
    free(coverage->starts);
}

static Region blocked_tiles(const float *starts, Size size) {
    Region blocked = {size.width, size.height, 0, 0};
    for (int y = 0; y < size.height; y++) {
        const float *row = starts + (size_t)y * (size_t)size.width;
        int left = 0, right = size.width;
        while (left < right && row[left] >= MISS) left++;
        while (left < right && row[right - 1] >= MISS) right--;
        if (left == right) continue;
        blocked = (Region){left < blocked.left ? left : blocked.left, y < blocked.bottom ? y : blocked.bottom,
                           right > blocked.right ? right : blocked.right, y + 1};
    }
    return blocked;
}

static int pixel_before(int ray, int rays, int pixels) {
    return (int)clamp(BLOCK * floor((double)(ray - MARGIN) * pixels / rays / BLOCK), 0, pixels);
}

static int pixel_after(int ray, int rays, int pixels) {
    return (int)clamp(BLOCK * ceil((double)(ray + MARGIN) * pixels / rays / BLOCK), 0, pixels);
}

Region coverage_read(Coverage *coverage, const Target *cones, int tile, const Camera *camera) {
    Size tiles = cones->size, rays = camera->rays, size = camera->size;
    if (!size_equals(tiles, coverage->size))
        coverage->starts = memory_resize(coverage->starts, (size_t)tiles.width * (size_t)tiles.height * sizeof(float));
    coverage->size = tiles;
    glBindFramebuffer(GL_FRAMEBUFFER, cones->framebuffer);
    glReadPixels(0, 0, tiles.width, tiles.height, GL_RED, GL_FLOAT, coverage->starts);
    Region blocked = blocked_tiles(coverage->starts, tiles);
    if (blocked.right == 0) return (Region){0};
    return (Region){pixel_before(tile * blocked.left, rays.width, size.width),
                    pixel_before(tile * blocked.bottom, rays.height, size.height),
                    pixel_after(tile * blocked.right, rays.width, size.width),
                    pixel_after(tile * blocked.top, rays.height, size.height)};
}
