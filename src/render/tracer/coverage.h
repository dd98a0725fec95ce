/* Where in the picture the solid is. The backdrop round it is smooth, and needs no blending or sharpening. */
#pragma once

#include "render/gl/region.h"
#include "render/gl/target.h"
#include "render/tracer/camera.h"

/* Starts zeroed. */
typedef struct {
    float *starts;
    Size size;
} Coverage;

void coverage_free(Coverage *coverage);
/* Returns a region of the camera's pixels that holds all of the solid. Each texel of `cones` is a tile of so many rays
 * a side. It waits for them to be drawn, which costs nothing only where there is no GPU. */
Region coverage_read(Coverage *coverage, const Target *cones, int tile, const Camera *camera);
