/* What a picture is made of, beyond its numbers. Everything pointed to lasts as long as the catalogue. */
#pragma once

#include "image/photo.h"
#include "scene/scene.h"

typedef struct {
    const Scene *scenes[LAYER_COUNT]; /* the second may be NULL */
    const Photo *photos[LAYER_COUNT]; /* as may these */
    Source source;
} Cast;
