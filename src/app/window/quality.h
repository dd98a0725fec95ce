/* Adaptive quality, as it applies to a live frame. [main thread] */
#pragma once

#include "render/adaptive_quality.h"
#include "render/frame.h"

/* Starts zeroed. */
typedef struct {
    AdaptiveQuality adaptive;
    Size window;
    /* These are the frame's values and the leaving frame's, without the extras that were given up. */
    PictureValues reduced[2];
    bool is_missed[EXTRA_COUNT]; /* The last frame asked for it, and went without. */
    double budget_s, cost_s;     /* These are recent values. */
} Quality;

/* Sets the size to work at, and points the frames at values without what has been given up. */
void quality_apply(Quality *quality, Frame *frame, Frame *leaving);
/* `rate_hz` is the frame rate to hold. */
void quality_measure(Quality *quality, const Frame *frame, FrameCost cost, double rate_hz);

enum { QUALITY_TEXT_BYTES = 64 };

typedef struct {
    char chars[QUALITY_TEXT_BYTES];
} QualityText;

/* What has been given up, such as "shadows, bloom, frame rate"; empty if nothing has but resolution. */
QualityText quality_given_up(const Quality *quality);
