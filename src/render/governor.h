/* Chooses the resolution that holds the frame rate. It drops at once under load, and climbs only with room to spare, so
 * the picture does not pump. */
#pragma once

#include "image/image.h"

enum { GOVERNOR_WINDOW = 5 };

/* Starts zeroed, at full resolution. */
typedef struct {
    int level; /* each is a fixed share smaller than the last */
    double costs_s[GOVERNOR_WINDOW];
    int count;
    double spare_s; /* how long there has been room for more */
} Governor;

/* Starts at about `pixels`, for a machine that is known to be slow. */
void governor_guess(Governor *governor, Size full, double pixels);

/* For a new scene, which may be heavier: no more than the full size, until there is time to spare again. */
void governor_take_care(Governor *governor);
/* Above `full` when there is time to spare even there. */
Size governor_size(const Governor *governor, Size full);

/* Takes what the last frame cost, and the time that a frame may take. */
void governor_measure(Governor *governor, double cost_s, double budget_s);
