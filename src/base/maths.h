/* Small numeric helpers that every layer uses. */
#pragma once

#include <math.h>

#define PI 3.14159265358979323846
#define TAU (2 * PI)

static inline double clamp(double x, double low, double high) {
    return x < low ? low : x > high ? high : x;
}

static inline double lerp(double from, double to, double fraction) {
    return from + (to - from) * fraction;
}

static inline double fraction_of(double x) {
    return x - floor(x);
}

static inline double radians(double degrees) {
    return degrees * (PI / 180);
}

/* The share of the remaining way that a one-pole follower covers in `elapsed_s`. */
static inline double follow_fraction(double elapsed_s, double time_constant_s) {
    return time_constant_s > 0 ? 1 - exp(-elapsed_s / time_constant_s) : 1;
}

/* Counts round and round a list, in either direction. */
static inline int index_round(int index, int count) {
    return (index % count + count) % count;
}
