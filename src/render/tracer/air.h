/* The sky, fog, mist and pulses, as the uniforms of tracer/sky.glsl, tracer/pulses.glsl and tracer/air.frag. */
#pragma once

#include "render/tracer/trace.h"

/* Returns whether the plain lighting pass cannot draw this moment, since something that it lacks is turned on. */
bool air_is_needed(const Trace *trace);
void air_set_uniforms(const Trace *trace, const Draw *draw);
/* How much the air's colours and the pulses have changed. It is 1 between black and white. */
double air_change(const LayerValues *before, const LayerValues *now);
