#include "app/window/quality.h"

#include "base/maths.h"

#include <string.h>

/* The share of a frame's period that drawing may take; the rest is for the swap, the compositor and bad luck. */
static const double BUDGET_SHARE = 0.92;
/* Frames that cost this much more than the budget have plainly lost the frame rate. */
static const double SLOW = 1.15;

static void reduce_look(Quality *quality, LookValues *look, bool is_solid) {
    double *amounts[EXTRA_COUNT] = {
        [EXTRA_REFLECTIONS] = &look->reflect, [EXTRA_SHADOWS] = &look->shadows, [EXTRA_BLOOM] = &look->bloom};
    for (Extra extra = 0; extra < EXTRA_COUNT; extra++) {
        if (!adaptive_quality_gives_up(&quality->adaptive, extra)) continue;
        quality->is_missed[extra] |= *amounts[extra] > 0 && (is_solid || extra == EXTRA_BLOOM);
        *amounts[extra] = 0;
    }
}

static void reduce(Quality *quality, Frame *frame, PictureValues *reduced) {
    frame->budget = adaptive_quality_size(&quality->adaptive, frame->size);
    if (!adaptive_quality_gives_up(&quality->adaptive, EXTRA_REFLECTIONS)) return;
    *reduced = *frame->picture;
    frame->picture = reduced;
    const Scene *const *scenes = frame->assets.scenes;
    reduce_look(quality, &reduced->layer.look, scenes[0]->solid);
    if (scenes[1]) reduce_look(quality, &reduced->upper.look, scenes[1]->solid);
}

void quality_apply(Quality *quality, Frame *frame, Frame *leaving) {
    memset(quality->is_missed, 0, sizeof quality->is_missed);
    if (quality->window.width > 0 && !size_equals(frame->size, quality->window))
        adaptive_quality_start_over(&quality->adaptive);
    quality->window = frame->budget = leaving->budget = frame->size;
    if (frame->picture->quality.adaptive == 0) {
        quality->cost_s = 0;
        return;
    }
    reduce(quality, frame, &quality->reduced[0]);
    if (frame->leaving) reduce(quality, leaving, &quality->reduced[1]);
}

void quality_measure(Quality *quality, const Frame *frame, FrameCost cost, double rate_hz) {
    if (frame->picture->quality.adaptive == 0 || frame->picture->blackout != 0) return;
    quality->budget_s = BUDGET_SHARE / rate_hz;
    quality->cost_s = lerp(quality->cost_s, cost.total_s, 0.1);
    adaptive_quality_measure(&quality->adaptive, cost, quality->budget_s, frame->size);
}

QualityText quality_given_up(const Quality *quality) {
    static const char *const NAMES[EXTRA_COUNT + 1] = {"reflections", "shadows", "bloom", "frame rate"};
    bool is_slow = quality->cost_s > SLOW * quality->budget_s && adaptive_quality_is_at_its_limit(&quality->adaptive);
    QualityText text = {""};
    for (int i = 0; i <= EXTRA_COUNT; i++) {
        size_t length = strlen(text.chars);
        if (i < EXTRA_COUNT ? quality->is_missed[i] : is_slow)
            snprintf(text.chars + length, sizeof text.chars - length, "%s%s", length ? ", " : "", NAMES[i]);
    }
    return text;
}
