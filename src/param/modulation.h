/* Runs maps: each follows its source, and moves its target away from the base value without changing that. No call
 * allocates, so the engine runs the music's maps on the audio thread. */
#pragma once

#include "param/settings.h"

typedef struct {
    int from, to; /* When these change it is another map, which starts from rest. */
    double level; /* 0 to 1, after curve, attack and release */
} Follower;

/* Starts zeroed. */
typedef struct {
    Follower followers[MAP_MAX];
} Modulation;

/* Moves every follower towards its source, as the source stands after `elapsed_s`. */
void modulation_follow(Modulation *modulation, const Settings *settings, const Signals *signals, double elapsed_s);

/* Rewrites the mapped slots of `effective`, whose other slots the caller keeps equal to the base values. */
void modulation_apply(const Modulation *modulation, const Settings *settings, Values *effective);

/* A map's source as 0 to 1: its place in `in`, along the curve. */
double modulation_level(Range in, Curve curve, double source);
