/* The /look values and the palette, as the uniforms of tracer/lighting.glsl and of the passes that light. */
#pragma once

#include "render/tracer/camera.h"

/* Returns the way to the main light. */
Vector look_key_direction(const LookValues *look, const Camera *camera);
/* Sets only those that param/look_rows.inc names, which need no working out. */
void look_set_plain_uniforms(const LookValues *look, const Draw *draw);
/* Sets them all. */
void look_set_uniforms(const LookValues *look, const Camera *camera, const Draw *draw);
