/* Drawing in a part of the viewport. */
#pragma once

#include "image/image.h"

/* In pixels. It takes in `left` and `bottom`, and stops short of `right` and `top`. */
typedef struct {
    int left, bottom, right, top;
} Region;

Region region_whole(Size size);
/* These draw the program in use. An empty region still counts as a draw, so that a warm-up compiles the program. */
void region_draw_inside(Region region);
void region_draw_outside(Region region, Size size);
