/* What is to be drawn. */
#pragma once

#include "base/recent_sound.h"
#include "render/gl/meter.h"
#include "scene/patch_assets.h"

typedef struct Frame {
    PatchAssets assets;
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
    Meter *meter;                    /* may be NULL */
    const RecentSound *recent_sound; /* may be NULL, which is silence */
    double date_s;                   /* local time since 1970, for ISF's DATE */
    /* Between two cues: which of the two sets of buffers is this picture's, and the picture that it is replacing. */
    int deck;
    const struct Frame *leaving; /* may be NULL */
    double fade;
} Frame;
