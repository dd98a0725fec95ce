#include "render/governor.h"

#include "base/maths.h"

/* The lowest level is twice the full size, where the sparsest rays are one for each pixel. */
enum { LEVEL_MIN = -8, LEVEL_MAX = 32, SHORTEST_SIDE = 72 };

/* Cost goes with the pixel count, so a level saves about a sixth of it. */
static const double SIDE_SHARE = 0.917;
static const double AIM = 0.85, PATIENCE_S = 1.5;

static double levels_for(double share_of_pixels) {
    return log(share_of_pixels) / (2 * log(SIDE_SHARE));
}

static void move_to(Governor *governor, double level) {
    *governor = (Governor){.level = (int)clamp(level, LEVEL_MIN, LEVEL_MAX)};
}

void governor_guess(Governor *governor, Size full, double pixels) {
    move_to(governor, ceil(levels_for(pixels / full.width / full.height)));
}

void governor_take_care(Governor *governor) {
    move_to(governor, fmax(governor->level, 0));
}

Size governor_size(const Governor *governor, Size full) {
    double scale = fmax(pow(SIDE_SHARE, governor->level), fmin(1, SHORTEST_SIDE / fmin(full.width, full.height)));
    return (Size){(int)fmax(1, round(full.width * scale)), (int)fmax(1, round(full.height * scale))};
}

/* The median, so that one slow frame changes nothing. */
static double typical_cost_s(const Governor *governor) {
    for (int i = 0;; i++) {
        int below = 0, above = 0;
        for (int j = 0; j < GOVERNOR_WINDOW; j++) {
            below += governor->costs_s[j] < governor->costs_s[i];
            above += governor->costs_s[j] > governor->costs_s[i];
        }
        if (below <= GOVERNOR_WINDOW / 2 && above <= GOVERNOR_WINDOW / 2) return governor->costs_s[i];
    }
}

void governor_measure(Governor *governor, double cost_s, double budget_s) {
    governor->costs_s[governor->count % GOVERNOR_WINDOW] = cost_s;
    if (++governor->count < GOVERNOR_WINDOW) return;
    if (governor->count == 2 * GOVERNOR_WINDOW) governor->count = GOVERNOR_WINDOW;
    double typical_s = fmax(typical_cost_s(governor), 1e-6), levels = ceil(levels_for(AIM * budget_s / typical_s));
    governor->spare_s = levels < 0 ? governor->spare_s + budget_s : 0;
    if (typical_s > budget_s || (governor->spare_s > PATIENCE_S && governor->level > LEVEL_MIN))
        move_to(governor, governor->level + levels);
}
