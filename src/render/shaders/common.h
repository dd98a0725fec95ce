/* The programs that need no scene. One set serves every layer. */
#pragma once

#include "render/gl/program.h"
#include "render/gl/sampler.h"
#include "render/gl/target.h"

typedef enum {
    COMMON_LIGHT,
    COMMON_SKY,
    COMMON_WORLD_LIGHT,
    COMMON_AIR,
    COMMON_STEPS,
    COMMON_INSPECT,
    COMMON_DEPTH_OF_FIELD,
    COMMON_TEMPORAL,
    COMMON_BLOOM_GATHER,
    COMMON_BLOOM_BLUR,
    COMMON_FINISH,
    COMMON_FINISH_BLOOM,
    COMMON_FINISH_SHARP,
    COMMON_FINISH_SHARP_BLOOM,
    COMMON_GATHER_SAMPLE,
    COMMON_SETTLE,
    COMMON_BLEND,
    COMMON_COPY,
    COMMON_SHRINK,
    COMMON_WEAR,
    COMMON_MIRROR_PHOTO,
    COMMON_COUNT,
} CommonProgram;

/* Starts zeroed. */
typedef struct {
    GLuint programs[COMMON_COUNT];
    GLuint samplers[FILTER_COUNT][2]; /* The second of each pair repeats. */
    GLuint unfiltered;                /* the one of them for lib/texel.glsl */
} Common;

/* Free it whether or not this succeeds. */
bool common_init(Common *common, const Library *library, Error *error);
void common_free(Common *common);
/* Draws `texture` over the viewport, in place of this share of what is there. */
void common_copy(const Common *common, GLuint texture, double share);
/* Draws `texture` over a viewport of this size, with so many samples along each side of a pixel, each raised to
 * `power`. */
void common_shrink(const Common *common, GLuint texture, Size size, int samples, double power);
