/* Draws one scene, from its values to a finished 8-bit picture. */
#pragma once

#include "render/frame.h"
#include "render/tracer/distance_probe.h"

typedef struct Layer Layer;

Layer *layer_create(int index, ProgramCache *cache, Numbers *numbers, PhotoTextures *photo_textures);
void layer_destroy(Layer *layer);

/* `below` is the picture of the layer under it, or empty. On failure the last picture stays. */
bool layer_draw(Layer *layer, const Frame *frame, Picture below, Error *error);
/* Call it for a frame in which the layer is not drawn. */
void layer_skip(Layer *layer);

Picture layer_picture(const Layer *layer);
const Surroundings *layer_surroundings(const Layer *layer);
bool layer_is_refining(const Layer *layer);
double layer_rays_per_pixel(const Layer *layer);
