/* What is to be drawn. */
#pragma once

#include "render/meter.h"
#include "scene/cast.h"

typedef struct {
    Cast cast;
    const PictureValues *picture;
    Size size;
    double time_s, interval_s;
    int64_t index;
    bool flying; /* find out what is round the eye */
    /* Live, the work may go with another size than the picture's. A smaller one is then the resolution, until the
     * picture stands still; a larger one brings more rays. */
    Size budget;
    /* For a file: `picture` is the first of this many moments, whose mean is wanted. It then owes nothing to the frames
     * before. */
    int moments;
    Meter *meter; /* may be NULL */
} Frame;
