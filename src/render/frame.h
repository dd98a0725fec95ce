/* What is to be drawn. */
#pragma once

#include "base/recent_sound.h"
#include "render/gl/meter.h"
#include "scene/patch_assets.h"

/* When each image input was given its photo, which is where a video in a rendered file begins. */
typedef struct {
    uint64_t versions[PHOTO_COUNT];
    double times_s[PHOTO_COUNT];
} PhotoStarts;

typedef struct Frame {
    PatchAssets assets;
    const PictureValues *picture;
    Size size;
    double time_s, interval_s;
    int64_t index;
    bool is_warm_up; /* Nobody will see it. */
    bool flying;     /* The distance probe must run, since the user is flying. */
    /* Live, the work may be fitted to another size than the picture's. A smaller one is then the resolution, until the
     * picture stands still. A larger one brings more rays. */
    Size budget;
    /* For a file, `picture` is the first of this many moments, whose mean is wanted. The frame then owes nothing to
     * those before it. */
    int moments;
    Meter *meter;                    /* may be NULL */
    const RecentSound *recent_sound; /* may be NULL, which is silence */
    const PhotoStarts *photo_starts; /* may be NULL */
    double date_s;                   /* local time since 1970, for ISF's DATE */
    /* Between two cues, these say which of the two sets of buffers this picture uses, and which picture it is
     * replacing. */
    int deck;
    const struct Frame *leaving; /* may be NULL */
    double fade;
} Frame;
