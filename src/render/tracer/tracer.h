/* The one tracer that every solid scene shares: a cone pre-pass, the march, then surface, shadow, mirror, light and
 * air, each a pass of its own. A pass that is turned off is not drawn, and none runs where the rays hit nothing. */
#pragma once

#include "render/gl/region.h"
#include "render/gl/target.h"
#include "render/tracer/trace.h"

typedef struct Tracer Tracer;

Tracer *tracer_create(const Common *common);
void tracer_destroy(Tracer *tracer);

/* Draws the view that the layer asks for, in screen colours. For the lit view, alpha is each hit's depth. */
void tracer_draw(Tracer *tracer, const Trace *trace, Target *out);
/* Returns a region of the lit view that was just drawn, outside which there is only a smooth backdrop. */
Region tracer_coverage(Tracer *tracer, const Trace *trace);
