/* The main light's view of the air in front of the camera, which tracer/shafts.glsl reads to draw shafts of light. */
#pragma once

#include "render/tracer/trace.h"

typedef struct {
    Trace trace;  /* Its camera is the light's. */
    double start; /* Its rays begin this far along, so that only the solid near the air can shade it. */
    double reach;
} LightView;

LightView shafts_light_view(const Trace *trace);
/* Sets all but the map itself. With `view` NULL there are no shafts. */
void shafts_set_uniforms(const LightView *view, const Camera *eye, const Draw *draw);
