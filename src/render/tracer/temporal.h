/* The live picture from fewer rays than pixels: each frame is blended with the last, moved to where its surfaces now
 * are. The faster the solid changes, the more rays are traced and the less of the past is kept. A picture in which
 * nothing changes goes on gathering until it is as smooth as a rendered one. */
#pragma once

#include "render/gl/region.h"
#include "render/shaders/common.h"
#include "render/tracer/trace.h"

typedef struct {
    const Common *common;
    Target frames[2];
    unsigned count;
    uint64_t scene_version; /* of the last frame, or 0 if there is no past to use */
    uint64_t photo_version;
    LayerValues layer;
    HeardValues heard;
    Camera camera;
    Region covered;
    double past_weight, slack;
    double morphing;     /* from 0 to 1, as the solid changes shape */
    double calm;         /* from 0 while the solid morphs or a light flashes, to 1 */
    double advance;      /* from 0 to 1, as the eye flies forward */
    int calm_frames;     /* since the solid last changed */
    int hovering_frames; /* since the eye last flew */
    int still_frames;    /* since anything did */
} Temporal;

Temporal temporal_make(const Common *common);
void temporal_free(Temporal *temporal);
void temporal_forget(Temporal *temporal);

/* Call it before tracing. It decides how much of the past to keep. */
void temporal_begin(Temporal *temporal, const Trace *trace);
bool temporal_is_still(const Temporal *temporal);
/* Makes `camera` trace this frame's rays. Their number goes with `budget`, and not with its own size. */
void temporal_aim(const Temporal *temporal, Camera *camera, Size budget);
/* Call it after tracing. Outside `covered` the rays are only stretched. */
const Target *temporal_blend(Temporal *temporal, const Camera *camera, GLuint traced, Region covered);
/* Returns how much the last blend needs to be sharpened. */
double temporal_sharpening(const Temporal *temporal);
