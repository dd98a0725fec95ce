/* Vectors in three dimensions. */
#pragma once

#include "base/maths.h"

typedef struct {
    double at[3];
} Vector;

/* a + factor · b */
static inline Vector vector_plus(Vector a, double factor, Vector b) {
    return (Vector){{a.at[0] + factor * b.at[0], a.at[1] + factor * b.at[1], a.at[2] + factor * b.at[2]}};
}

static inline Vector vector_times(double factor, Vector a) {
    return vector_plus((Vector){0}, factor, a);
}

static inline double vector_dot(Vector a, Vector b) {
    return a.at[0] * b.at[0] + a.at[1] * b.at[1] + a.at[2] * b.at[2];
}

static inline double vector_length(Vector a) {
    return sqrt(vector_dot(a, a));
}

/* Zero stays zero. */
static inline Vector vector_unit(Vector a) {
    return vector_times(1 / fmax(vector_length(a), 1e-100), a);
}

static inline Vector vector_cross(Vector a, Vector b) {
    return (Vector){{a.at[1] * b.at[2] - a.at[2] * b.at[1], a.at[2] * b.at[0] - a.at[0] * b.at[2],
                     a.at[0] * b.at[1] - a.at[1] * b.at[0]}};
}

/* Yaw turns from +x towards +y, and pitch rises towards +z. */
static inline Vector vector_at_angles(double yaw_deg, double pitch_deg) {
    double yaw = radians(yaw_deg), pitch = radians(pitch_deg);
    return (Vector){{cos(pitch) * cos(yaw), cos(pitch) * sin(yaw), sin(pitch)}};
}
