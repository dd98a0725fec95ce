/* The lamps that are lit at one moment, placed in the world: those of /lamp, and then those of the voices. */
#pragma once

#include "render/tracer/camera.h"

typedef struct {
    int count;
    /* These are as tracer/lamps.glsl takes them. */
    float places[LAMP_MAX + VOICE_MAX][4], colours[LAMP_MAX + VOICE_MAX][3];
} Lamps;

/* `world_scale` does for a lamp that stands in the world what the camera's scale does for one that goes with it. */
void lamps_place(Lamps *lamps, const LayerValues *layer, const HeardValues *heard, const Camera *camera,
                 double world_scale);
void lamps_set_uniforms(const Lamps *lamps, const Draw *draw);
/* How much the lamps have changed, apart from going with the camera. Turning one on at brightness 1 gives about 1. */
double lamps_change(const LayerValues *before, const HeardValues *heard_before, const LayerValues *now,
                    const HeardValues *heard_now);
