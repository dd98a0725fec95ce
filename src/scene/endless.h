/* The ENDLESS key of a solid scene's header: how the scene repeats, and the line that a flight follows through it.
 * docs/shaders.md describes it. */
#pragma once

#include "base/error.h"
#include "base/vector.h"
#include "scene/formula.h"

#include <jansson.h>

enum { PATH_POINT_MAX = 64 };

/* Its JSON belongs to the header, which must outlive it. */
typedef struct {
    bool is_declared;
    const char *condition; /* It names a boolean input that makes the scene endless, or is NULL if it always is. */
    const json_t *period;  /* along x, y and z; each a number or a formula */
    /* The line goes through open space. Its last point is a copy of its first, so many periods on. */
    Vector points[PATH_POINT_MAX];
    int point_count;
    double seconds;    /* that the line takes at speed 1 */
    double sway;       /* the furthest that the camera swings from the line */
    double clearance;  /* the least distance estimate that it keeps meanwhile */
    bool is_landscape; /* The line lies in the sky, and the camera sinks from it towards the ground. */
} Endless;

/* `header` need not have the key. */
bool endless_read(Endless *endless, const json_t *header, Error *error);
/* The period along one axis, which is 0 if the scene does not repeat that way. */
bool endless_period(const Endless *endless, int axis, FormulaLookup lookup, const void *context, double *period,
                    Error *error);
/* Checks that the line's ends are whole periods apart. */
bool endless_check_path(const Endless *endless, Vector period, Error *error);
