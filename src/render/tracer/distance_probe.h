/* Asks the scene's own shader what is round the eye, so that the CPU needs no copy of any formula. */
#pragma once

#include "render/gl/target.h"
#include "render/tracer/trace.h"

typedef struct {
    double clearance; /* a ball of this radius round the eye is empty */
    Vector outward;   /* away from the nearest surface */
    Vector walked;    /* from the eye to the end of a walk along the heading, each of whose steps was safe */
} Surroundings;

/* Starts zeroed. */
typedef struct {
    Target target;
    GLuint buffer;
    GLsync pending;
    uint64_t scene_version; /* of the scene that was asked, or 0 if nothing has been found */
    Surroundings found;
} DistanceProbe;

void distance_probe_free(DistanceProbe *probe);
void distance_probe_forget(DistanceProbe *probe);
/* `heading` is at most 1 long. Unless it `waits`, or has nothing yet, `found` is the answer to an earlier call. */
void distance_probe_run(DistanceProbe *probe, const Trace *trace, Vector heading, bool waits);
