/* A layer's palette, as the uniforms of lib/palette.glsl and as the colours of its lights. */
#pragma once

#include "base/vector.h"
#include "param/values.h"
#include "render/gl/program.h"

/* The colours are in linear light. */
typedef struct {
    Vector key, rim, glow, sky_high, sky_low;
} PaletteLights;

PaletteLights palette_lights(const LookValues *look);
void palette_set_uniforms(const LookValues *look, const Draw *draw);
