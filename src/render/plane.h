/* Draws a plain ISF scene, with what ISF promises it and what lib/plane.glsl adds. */
#pragma once

#include "render/frame.h"
#include "render/program.h"

/* Into the target that is bound. A `sample` after the first is averaged with those before. True if the scene reads
 * where in the pixel each sample lies. */
bool plane_draw(const Draw *draw, const Frame *frame, const LayerValues *layer, Size size, int sample);
