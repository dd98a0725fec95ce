#include "render/adaptive_quality.h"

#include "base/maths.h"

/* Eight levels halve each side. The sparsest rays are one for each pixel at twice the size, and four at four times. */
enum {
    LEVELS_PER_HALVING = 8,
    LEVEL_FOUR_RAYS = -2 * LEVELS_PER_HALVING,
    LEVEL_ONE_RAY = -LEVELS_PER_HALVING,
    LEVEL_QUARTER = 2 * LEVELS_PER_HALVING,
    LEVEL_BARE = LEVEL_QUARTER + EXTRA_COUNT,
    LEVEL_MAX = LEVEL_BARE + 2 * LEVELS_PER_HALVING,
    SHORTEST_SIDE = 72,
};

/* This is the share of the cost that is expected to be left without each extra. */
static const double SHARES_WITHOUT[EXTRA_COUNT] = {0.75, 0.75, 0.9};
/* Only a frame slower than this takes the picture below a quarter. */
static const double SLOWEST_FRAME_S = 0.25;
/* A new level is chosen to fill this share of the time. */
static const double AIM = 0.85;
static const double FAR_OVER = 1.5, OVER_PATIENCE_S = 0.4, SLOWEST_PATIENCE_S = 3, SPARE_PATIENCE_S = 1.5;
/* Steps down are judged once they have halved the work. They count as helping if the cost has fallen as at least this
 * power of the work. */
static const double JUDGED_SHARE = 0.501, LEAST_RESPONSE = 0.25;
/* A cost outside this span, as shares of the one that was accepted, means that the situation has changed. */
static const double ACCEPTED_HIGH = 1.3, ACCEPTED_LOW = 0.75, ACCEPTED_FOR_S = 20;
/* A climb that is undone this soon has failed. It is tried again when frames are cheaper by that share, or much later.
 */
static const double CLIMB_TRIAL_S = 3, CHEAPER = 0.85, FAILED_CLIMB_MEMORY_S = 60;

static double side_share(int level, Size full) {
    int steps = level <= LEVEL_QUARTER ? level : level <= LEVEL_BARE ? LEVEL_QUARTER : level - EXTRA_COUNT;
    return fmax(exp2(-(double)steps / LEVELS_PER_HALVING), fmin(1, SHORTEST_SIDE / fmin(full.width, full.height)));
}

/* Returns the work at a level as a share of the work at level 0. */
static double work_at(int level, Size full) {
    double work = pow(side_share(level, full), 2);
    for (int extra = 0; extra < EXTRA_COUNT && level > LEVEL_QUARTER + extra; extra++) work *= SHARES_WITHOUT[extra];
    return work;
}

static double allowed_at(int level, double budget_s) {
    return level >= LEVEL_BARE ? fmax(budget_s, SLOWEST_FRAME_S) : budget_s;
}

static void move_to(AdaptiveQuality *adaptive, int level) {
    adaptive->level = level;
    adaptive->count = 0;
    adaptive->over_s = adaptive->spare_s = 0;
}

void adaptive_quality_start_low(AdaptiveQuality *adaptive, Size full, double pixels) {
    *adaptive = (AdaptiveQuality){.is_software = true};
    while (adaptive->level < LEVEL_QUARTER && work_at(adaptive->level, full) * full.width * full.height > pixels)
        adaptive->level++;
}

void adaptive_quality_start_over(AdaptiveQuality *adaptive) {
    *adaptive =
        (AdaptiveQuality){.level = adaptive->level > 0 ? adaptive->level : 0, .is_software = adaptive->is_software};
}

Size adaptive_quality_size(const AdaptiveQuality *adaptive, Size full) {
    double share = side_share(adaptive->level, full);
    return (Size){(int)ceil(full.width * share), (int)ceil(full.height * share)};
}

bool adaptive_quality_gives_up(const AdaptiveQuality *adaptive, Extra extra) {
    return adaptive->level > LEVEL_QUARTER + (int)extra;
}

bool adaptive_quality_is_at_its_limit(const AdaptiveQuality *adaptive) {
    return adaptive->level >= LEVEL_BARE || adaptive->accepted_s > 0;
}

/* The median is used so that one slow frame changes nothing. */
static double median(const double values[MEDIAN_FRAMES]) {
    for (int i = 0;; i++) {
        int below = 0, above = 0;
        for (int j = 0; j < MEDIAN_FRAMES; j++) {
            below += values[j] < values[i];
            above += values[j] > values[i];
        }
        if (below <= MEDIAN_FRAMES / 2 && above <= MEDIAN_FRAMES / 2) return values[i];
    }
}

/* The best level that is expected to fit. */
static int level_for(const AdaptiveQuality *adaptive, FrameCost cost, double budget_s, Size full) {
    double cost_per_work_s = (cost.total_s - cost.fixed_s) / work_at(adaptive->level, full);
    int level = adaptive->is_software ? LEVEL_ONE_RAY : LEVEL_FOUR_RAYS;
    while (level < LEVEL_MAX &&
           cost.fixed_s + cost_per_work_s * work_at(level, full) > AIM * allowed_at(level, budget_s))
        level++;
    return level;
}

/* Undoes the steps down if they have not helped, and returns whether it did. */
static bool judge_descent(AdaptiveQuality *adaptive, double cost_s, double budget_s, Size full) {
    LevelCost descent = adaptive->descent;
    if (descent.cost_s == 0) return false;
    double share = work_at(adaptive->level, full) / work_at(descent.level, full);
    bool fits = cost_s <= allowed_at(descent.level, budget_s);
    if (!fits && share > JUDGED_SHARE && adaptive->level < LEVEL_BARE) return false;
    adaptive->descent.cost_s = 0;
    if (fits || cost_s < descent.cost_s * pow(share, LEAST_RESPONSE)) return false;
    adaptive->accepted_s = descent.cost_s;
    adaptive->accepted_until_s = adaptive->now_s + ACCEPTED_FOR_S * exp2(fmin(adaptive->vain_descents++, 4));
    move_to(adaptive, descent.level);
    return true;
}

static void descend(AdaptiveQuality *adaptive, int level, double cost_s) {
    if (adaptive->climb.cost_s > 0 && adaptive->now_s - adaptive->climbed_s < CLIMB_TRIAL_S)
        adaptive->failed_climb = adaptive->climb;
    adaptive->climb.cost_s = 0;
    /* A plane scene has no use for extra rays, so giving them up proves nothing. The full size is measured first. */
    if (adaptive->level < 0)
        level = level < 0 ? level : 0;
    else if (adaptive->descent.cost_s == 0)
        adaptive->descent = (LevelCost){adaptive->level, cost_s};
    move_to(adaptive, level);
}

static int best_level_to_try(const AdaptiveQuality *adaptive, int level, double cost_s) {
    LevelCost failed = adaptive->failed_climb;
    bool would_fail_again = failed.cost_s > 0 && cost_s > CHEAPER * failed.cost_s &&
                            adaptive->now_s - adaptive->climbed_s < FAILED_CLIMB_MEMORY_S;
    return would_fail_again && level <= failed.level ? failed.level + 1 : level;
}

static void climb(AdaptiveQuality *adaptive, int level, double cost_s) {
    adaptive->climb = (LevelCost){level, cost_s};
    adaptive->climbed_s = adaptive->now_s;
    adaptive->descent.cost_s = 0;
    move_to(adaptive, level);
}

static bool is_accepted(AdaptiveQuality *adaptive, double cost_s) {
    if (adaptive->now_s > adaptive->accepted_until_s || cost_s < ACCEPTED_LOW * adaptive->accepted_s)
        adaptive->accepted_s = 0;
    return cost_s < ACCEPTED_HIGH * adaptive->accepted_s;
}

/* Counts up while `holds`, and down again otherwise, so that on a noisy machine one odd frame neither resets nor
 * triggers it. */
static double tally(double so_far_s, bool holds, double period_s) {
    return fmax(so_far_s + (holds ? period_s : -period_s), 0);
}

static void decide(AdaptiveQuality *adaptive, FrameCost cost, double budget_s, Size full) {
    double period_s = fmax(cost.total_s, budget_s), allowed_s = allowed_at(adaptive->level, budget_s);
    int fitting = level_for(adaptive, cost, budget_s, full),
        better = best_level_to_try(adaptive, fitting, cost.total_s);
    bool is_over = !is_accepted(adaptive, cost.total_s) && cost.total_s > allowed_s && fitting > adaptive->level;
    adaptive->over_s = tally(adaptive->over_s, is_over, period_s);
    adaptive->spare_s = tally(adaptive->spare_s, better < adaptive->level, period_s);
    double patience_s = adaptive->level >= LEVEL_BARE         ? SLOWEST_PATIENCE_S
                        : cost.total_s > FAR_OVER * allowed_s ? 0
                                                              : OVER_PATIENCE_S;
    if (is_over && adaptive->over_s > patience_s)
        descend(adaptive, adaptive->level < LEVEL_BARE && fitting > LEVEL_BARE ? LEVEL_BARE : fitting, cost.total_s);
    else if (better < adaptive->level && adaptive->spare_s > SPARE_PATIENCE_S)
        climb(adaptive, better, cost.total_s);
}

void adaptive_quality_measure(AdaptiveQuality *adaptive, FrameCost cost, double budget_s, Size full) {
    adaptive->now_s += fmax(cost.total_s, budget_s);
    adaptive->totals_s[adaptive->count % MEDIAN_FRAMES] = cost.total_s;
    adaptive->fixed_s[adaptive->count % MEDIAN_FRAMES] = cost.fixed_s;
    if (++adaptive->count < MEDIAN_FRAMES) return;
    if (adaptive->count == 2 * MEDIAN_FRAMES) adaptive->count = MEDIAN_FRAMES;
    FrameCost typical = {fmax(median(adaptive->totals_s), 1e-6), median(adaptive->fixed_s)};
    if (!judge_descent(adaptive, typical.total_s, budget_s, full)) decide(adaptive, typical, budget_s, full);
}
