/* Chooses the quality that holds the frame rate. From the best down, it gives up extra rays, then resolution as far as
 * a quarter of the window's height, then reflections, shadows and bloom, and then the frame rate itself. It steps down
 * quickly and climbs only with room to spare, so the picture does not pump, and it takes back a step that did not help.
 * It reads no clock. */
#pragma once

#include "image/image.h"

enum { MEDIAN_FRAMES = 5 };

/* In the order in which they are given up. */
typedef enum { EXTRA_REFLECTIONS, EXTRA_SHADOWS, EXTRA_BLOOM, EXTRA_COUNT } Extra;

/* The work of one frame, without any wait for the display. */
typedef struct {
    double total_s;
    double fixed_s; /* the part of it that goes with the window's size, whatever the picture's */
} FrameCost;

/* A level, and what a frame typically cost at some time. */
typedef struct {
    int level;
    double cost_s; /* 0 if there is none */
} LevelCost;

/* Starts zeroed, at full resolution. */
typedef struct {
    int level; /* 0 is the window's size, and a higher one is cheaper */
    bool is_software;
    double totals_s[MEDIAN_FRAMES], fixed_s[MEDIAN_FRAMES];
    int count;
    double now_s;           /* the sum of the frames' periods */
    double over_s, spare_s; /* how long frames have been too slow, or had room for more */

    LevelCost descent; /* It is where the latest steps down began, until they have been judged. */
    double accepted_s; /* Stepping down did not help, so until `accepted_until_s` frames may cost this much. */
    double accepted_until_s;
    int vain_descents;

    LevelCost climb, failed_climb; /* Each holds the level that was tried, and the cost before it. */
    double climbed_s;
} AdaptiveQuality;

/* Use it on a machine with no GPU. It starts at about `pixels`, and never traces more than one ray a pixel. */
void adaptive_quality_start_low(AdaptiveQuality *adaptive, Size full, double pixels);
/* Call it for a new scene or window, which may be heavier. It drops any extra rays, and forgets what it has learnt. */
void adaptive_quality_start_over(AdaptiveQuality *adaptive);

/* Takes what the last frame cost, and the time that a frame may take. */
void adaptive_quality_measure(AdaptiveQuality *adaptive, FrameCost cost, double budget_s, Size full);

/* The result is above `full`, by up to four times a side, when there is time to spare even at full size. */
Size adaptive_quality_size(const AdaptiveQuality *adaptive, Size full);
bool adaptive_quality_gives_up(const AdaptiveQuality *adaptive, Extra extra);
/* Returns whether it would give up frame rate now, since nothing else is left or helps. */
bool adaptive_quality_is_at_its_limit(const AdaptiveQuality *adaptive);
