/* Asks the scene's own shader how low a flight can go on each of many lines. tracer/clearance.frag has the method. */
#pragma once

#include "render/gl/target.h"
#include "render/tracer/trace.h"

/* It is no power of two, for which Mesa would compile other code. */
enum { CLEARANCE_LINES = 97 };

typedef struct {
    Vector base, up;
    double top; /* The search starts this far above the base, or just outside the scene's bounds if that is lower. */
    double clearance; /* the distance estimate that is to be kept, or 0 for a small share of the bounds */
    /* These two are the answer. */
    double lowest;
    double free_at_top;
} ClearanceLine;

/* Starts zeroed. */
typedef struct {
    Target lines, answers;
} ClearanceProbe;

void clearance_probe_free(ClearanceProbe *probe);
/* It waits for the answer, since a late one would let a sudden morph swallow the camera. */
void clearance_probe_run(ClearanceProbe *probe, const Trace *trace, ClearanceLine lines[CLEARANCE_LINES]);
