/* Where a flight would go if nothing were in its way. Each kind of path is a curve, with a direction at each moment in
 * which the camera may rise from it to keep clear. Every path closes after FLIGHT_PERIOD_S. */
#pragma once

#include "render/tracer/camera.h"
#include "scene/variant.h"

/* It stands for a height that is above everything. */
#define ENDLESS_RISE 1e9

typedef enum {
    PATH_CORRIDOR,  /* It swings out from an endless scene's own line, and rises back towards it. */
    PATH_LANDSCAPE, /* It follows that line, and rises over the ground. */
    PATH_SKIM,      /* It goes round a bounded solid's middle, and rises out to its surface. */
    PATH_TUNNEL,    /* It keeps to the passage that is cut for it, and never has to rise. */
} PathKind;

typedef struct {
    PathKind kind;
    const Endless *endless; /* NULL for a bounded scene */
    Vector period;
    Vector start, lap; /* of the line, for a scene that gives none */
    double scale;      /* the size of things as the flight sees them; see Camera */
    double clearance;
    Tunnel tunnel;
} FlightPath;

typedef struct {
    Vector base, rise;
    double most_rise;   /* which is endless unless the camera could meet something up there */
    double wanted_rise; /* what it takes even in the open */
    Vector upright;     /* The picture's up, before any banking. */
} PathPoint;

/* `size` is how far a bounded solid reaches from its middle. */
FlightPath flight_path_make(const Scene *scene, const LayerValues *layer, const Variant *variant, double size);
/* `along_s` may lie a little outside the period, and the curve goes on smoothly there. */
PathPoint flight_path_at(const FlightPath *path, double along_s);
