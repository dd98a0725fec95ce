/* Smooth edges for the live picture at one ray for every second pixel: each frame is blended with the last, moved to
 * where its surfaces now are. The faster the scene changes, the less of the past is kept. */
#pragma once

#include "render/camera.h"
#include "render/target.h"
#include "scene/scene.h"

typedef struct {
    GLuint program;
    Target frames[2];
    unsigned count;
    const Scene *scene; /* of the last frame; NULL if there is no past to use */
    LayerValues layer;
    Camera camera;
    double keep;
} Temporal;

bool temporal_init(Temporal *temporal, const Library *library, Error *error);
void temporal_free(Temporal *temporal);
void temporal_forget(Temporal *temporal);

/* Before tracing: decides how much to keep, and chooses and shifts the camera's rays. */
void temporal_begin(Temporal *temporal, const Scene *scene, const LayerValues *layer, Camera *camera);

/* After tracing. Returns the smoothed picture's texture. */
GLuint temporal_blend(Temporal *temporal, const Camera *camera, GLuint traced);
