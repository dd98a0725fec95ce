/* From scenes and their values to a finished 8-bit picture, off screen. The window, `bench` and `render` all use it.
 * [main thread] */
#pragma once

#include "render/frame.h"
#include "render/shaders/warmer.h"
#include "render/tracer/distance_probe.h"

enum { PICTURE_SIDE_MAX = 16384, TRANSITION_SHADER_SLOT = SHADER_SLOT_COUNT };

typedef struct Renderer Renderer;

typedef struct {
    bool is_ready;
    int broken; /* the shader slot whose shader does not compile, TRANSITION_SHADER_SLOT, or NO_SHADER_SLOT */
} Readiness;

Renderer *renderer_create(const Library *library, Error *error);
void renderer_destroy(Renderer *renderer);

/* Compiles only what the first frame needs. From here on shaders are compiled on another thread, and a variant that is
 * not ready has a stand-in. */
bool renderer_prepare_first_frame(Renderer *renderer, const PatchAssets *assets, const PictureValues *picture,
                                  SpareContext spare, Error *error);
/* Asks for the shaders that these values need, and less urgently for their other shortcuts. If they are wanted now, it
 * asks for the photos too. Unless that goes on in the background, all are ready on return. The error is that of a
 * broken one. */
Readiness renderer_prepare(Renderer *renderer, const PatchAssets *assets, const PictureValues *picture, Urgency urgency,
                           Error *error);
/* Asks for a scene at its defaults, at leisure, and keeps it compiled from then on. */
void renderer_prepare_one(Renderer *renderer, const Scene *scene, bool is_effect);
/* Call it once a frame. It makes a few of the warm-up draws that compiled variants still need in this context. Returns
 * how many variants are still to come. */
int renderer_warm_up(Renderer *renderer);

/* On failure the picture is the last good one, or lacks an effect. */
bool renderer_draw(Renderer *renderer, const Frame *frame, Error *error);
/* The answer is a frame or two old. It is NULL unless the last frame was of a solid, with the camera flying or
 * drifting. */
const Surroundings *renderer_surroundings(const Renderer *renderer);
const Common *renderer_common(const Renderer *renderer);
/* The last picture. */
Picture renderer_picture(const Renderer *renderer);
/* Returns the rays a pixel that the first layer traced, or 0 unless that is a lit solid. */
double renderer_rays_per_pixel(const Renderer *renderer);
/* Returns whether the last frame refined a standing scene, whose cost says nothing of a moving one's. */
bool renderer_is_refining(const Renderer *renderer);
/* Fills `image` with the last picture, stretched if their sizes differ. */
void renderer_read(Renderer *renderer, Image *image);
