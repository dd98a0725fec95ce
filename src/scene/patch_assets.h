/* What a picture is made of, beyond its numbers. Everything pointed to lasts as long as the catalogue. */
#pragma once

#include "scene/scene.h"

typedef struct {
    const Scene *scenes[SHADER_SLOT_COUNT]; /* all but the first may be NULL */
    const Photo *photos[PHOTO_COUNT];       /* as may these */
    Source source;
    const Scene *transition; /* into this picture, from the last cue's; NULL dissolves */
} PatchAssets;
