/* The /look values and the palette, as the uniforms of tracer/lighting.glsl and of the passes that light. */
#pragma once

#include "render/tracer/camera.h"

void look_set_uniforms(const LookValues *look, const Camera *camera, const Draw *draw);
