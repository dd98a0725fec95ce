#include "render/governor.h"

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

/* The share of the cost that is expected to be left without each. */
static const double SHARES_WITHOUT[EXTRA_COUNT] = {0.75, 0.75, 0.9};
/* Only a frame slower than this takes the picture below a quarter. */
static const double SLOWEST_FRAME_S = 0.25;
/* A new level is chosen to fill this share of the time. */
static const double AIM = 0.85;
static const double FAR_OVER = 1.5, OVER_PATIENCE_S = 0.4, SLOWEST_PATIENCE_S = 3, SPARE_PATIENCE_S = 1.5;
/* Steps down are judged once they have halved the work, and help if the cost has gone with this power of it. */
static const double JUDGED_SHARE = 0.501, LEAST_RESPONSE = 0.25;
/* A cost that has left this span, as shares of the one that was accepted, is a new situation. */
static const double ACCEPTED_HIGH = 1.3, ACCEPTED_LOW = 0.75, ACCEPTED_FOR_S = 20;
/* A climb that is undone this soon has failed. It is tried again when frames are cheaper by that share, or much later.
 */
static const double CLIMB_TRIAL_S = 3, CHEAPER = 0.85, FAILED_CLIMB_MEMORY_S = 60;

static double side_share(int level, Size full) {
    int steps = level <= LEVEL_QUARTER ? level : level <= LEVEL_BARE ? LEVEL_QUARTER : level - EXTRA_COUNT;
    return fmax(exp2(-(double)steps / LEVELS_PER_HALVING), fmin(1, SHORTEST_SIDE / fmin(full.width, full.height)));
}

/* As a share of the work at level 0. */
static double work_at(int level, Size full) {
    double work = pow(side_share(level, full), 2);
    for (int extra = 0; extra < EXTRA_COUNT && level > LEVEL_QUARTER + extra; extra++) work *= SHARES_WITHOUT[extra];
    return work;
}

static double allowed_at(int level, double budget_s) {
    return level >= LEVEL_BARE ? fmax(budget_s, SLOWEST_FRAME_S) : budget_s;
}

static void move_to(Governor *governor, int level) {
    governor->level = level;
    governor->count = 0;
    governor->over_s = governor->spare_s = 0;
}

void governor_start_low(Governor *governor, Size full, double pixels) {
    *governor = (Governor){.is_software = true};
    while (governor->level < LEVEL_QUARTER && work_at(governor->level, full) * full.width * full.height > pixels)
        governor->level++;
}

void governor_take_care(Governor *governor) {
    *governor = (Governor){.level = governor->level > 0 ? governor->level : 0, .is_software = governor->is_software};
}

Size governor_size(const Governor *governor, Size full) {
    double share = side_share(governor->level, full);
    return (Size){(int)ceil(full.width * share), (int)ceil(full.height * share)};
}

bool governor_gives_up(const Governor *governor, Extra extra) {
    return governor->level > LEVEL_QUARTER + (int)extra;
}

bool governor_is_at_its_limit(const Governor *governor) {
    return governor->level >= LEVEL_BARE || governor->accepted_s > 0;
}

/* So that one slow frame changes nothing. */
static double median(const double values[GOVERNOR_WINDOW]) {
    for (int i = 0;; i++) {
        int below = 0, above = 0;
        for (int j = 0; j < GOVERNOR_WINDOW; j++) {
            below += values[j] < values[i];
            above += values[j] > values[i];
        }
        if (below <= GOVERNOR_WINDOW / 2 && above <= GOVERNOR_WINDOW / 2) return values[i];
    }
}

/* The best level that is expected to fit. */
static int level_for(const Governor *governor, FrameCost cost, double budget_s, Size full) {
    double cost_per_work_s = (cost.total_s - cost.fixed_s) / work_at(governor->level, full);
    int level = governor->is_software ? LEVEL_ONE_RAY : LEVEL_FOUR_RAYS;
    while (level < LEVEL_MAX &&
           cost.fixed_s + cost_per_work_s * work_at(level, full) > AIM * allowed_at(level, budget_s))
        level++;
    return level;
}

/* Returns whether it went back. */
static bool judge_descent(Governor *governor, double cost_s, double budget_s, Size full) {
    LevelCost descent = governor->descent;
    if (descent.cost_s == 0) return false;
    double share = work_at(governor->level, full) / work_at(descent.level, full);
    bool fits = cost_s <= allowed_at(descent.level, budget_s);
    if (!fits && share > JUDGED_SHARE && governor->level < LEVEL_BARE) return false;
    governor->descent.cost_s = 0;
    if (fits || cost_s < descent.cost_s * pow(share, LEAST_RESPONSE)) return false;
    governor->accepted_s = descent.cost_s;
    governor->accepted_until_s = governor->now_s + ACCEPTED_FOR_S * exp2(fmin(governor->vain_descents++, 4));
    move_to(governor, descent.level);
    return true;
}

static void descend(Governor *governor, int level, double cost_s) {
    if (governor->climb.cost_s > 0 && governor->now_s - governor->climbed_s < CLIMB_TRIAL_S)
        governor->failed_climb = governor->climb;
    governor->climb.cost_s = 0;
    /* A plane scene has no use for extra rays, so giving them up proves nothing. The full size is measured first. */
    if (governor->level < 0)
        level = level < 0 ? level : 0;
    else if (governor->descent.cost_s == 0)
        governor->descent = (LevelCost){governor->level, cost_s};
    move_to(governor, level);
}

static int best_level_to_try(const Governor *governor, int level, double cost_s) {
    LevelCost failed = governor->failed_climb;
    bool would_fail_again = failed.cost_s > 0 && cost_s > CHEAPER * failed.cost_s &&
                            governor->now_s - governor->climbed_s < FAILED_CLIMB_MEMORY_S;
    return would_fail_again && level <= failed.level ? failed.level + 1 : level;
}

static void climb(Governor *governor, int level, double cost_s) {
    governor->climb = (LevelCost){level, cost_s};
    governor->climbed_s = governor->now_s;
    governor->descent.cost_s = 0;
    move_to(governor, level);
}

static bool is_accepted(Governor *governor, double cost_s) {
    if (governor->now_s > governor->accepted_until_s || cost_s < ACCEPTED_LOW * governor->accepted_s)
        governor->accepted_s = 0;
    return cost_s < ACCEPTED_HIGH * governor->accepted_s;
}

/* Counts up while `holds`, and down again otherwise, so that a noisy machine neither starts it over nor sets it off. */
static double tally(double so_far_s, bool holds, double period_s) {
    return fmax(so_far_s + (holds ? period_s : -period_s), 0);
}

static void decide(Governor *governor, FrameCost cost, double budget_s, Size full) {
    double period_s = fmax(cost.total_s, budget_s), allowed_s = allowed_at(governor->level, budget_s);
    int fitting = level_for(governor, cost, budget_s, full),
        better = best_level_to_try(governor, fitting, cost.total_s);
    bool is_over = !is_accepted(governor, cost.total_s) && cost.total_s > allowed_s && fitting > governor->level;
    governor->over_s = tally(governor->over_s, is_over, period_s);
    governor->spare_s = tally(governor->spare_s, better < governor->level, period_s);
    double patience_s = governor->level >= LEVEL_BARE         ? SLOWEST_PATIENCE_S
                        : cost.total_s > FAR_OVER * allowed_s ? 0
                                                              : OVER_PATIENCE_S;
    if (is_over && governor->over_s > patience_s)
        descend(governor, governor->level < LEVEL_BARE && fitting > LEVEL_BARE ? LEVEL_BARE : fitting, cost.total_s);
    else if (better < governor->level && governor->spare_s > SPARE_PATIENCE_S)
        climb(governor, better, cost.total_s);
}

void governor_measure(Governor *governor, FrameCost cost, double budget_s, Size full) {
    governor->now_s += fmax(cost.total_s, budget_s);
    governor->totals_s[governor->count % GOVERNOR_WINDOW] = cost.total_s;
    governor->fixed_s[governor->count % GOVERNOR_WINDOW] = cost.fixed_s;
    if (++governor->count < GOVERNOR_WINDOW) return;
    if (governor->count == 2 * GOVERNOR_WINDOW) governor->count = GOVERNOR_WINDOW;
    FrameCost typical = {fmax(median(governor->totals_s), 1e-6), median(governor->fixed_s)};
    if (!judge_descent(governor, typical.total_s, budget_s, full)) decide(governor, typical, budget_s, full);
}
