/* What is to be drawn. */
#pragma once

#include "base/wave.h"
#include "render/meter.h"
#include "scene/cast.h"

typedef struct Frame {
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
    Meter *meter;     /* may be NULL */
    const Wave *wave; /* may be NULL, which is silence */
    double date_s;    /* local time since 1970, for ISF's DATE */
    /* Between two cues: which of the two sets of buffers is this picture's, and the picture that it is replacing. */
    int reel;
    const struct Frame *leaving; /* may be NULL */
    double fade;
} Frame;
