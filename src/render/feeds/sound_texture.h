/* The sound as a picture of two rows, in ISF's two ways and in Shadertoy's. */
#pragma once

#include "base/recent_sound.h"
#include "render/gl/target.h"
#include "scene/textures.h"

#include <kiss_fftr.h>

enum { SHADERTOY_BINS = 512 };

/* Starts zeroed. */
typedef struct {
    GLuint texture;
    kiss_fftr_cfg transform;
    int transform_size;
    double smoothed[SHADERTOY_BINS];
} SoundTexture;

/* A wave lies round 0.5. A spectrum runs from 0 Hz to half the sample rate, and is 1 for a sine at full level.
 * `recent_sound` may be NULL. This binds the texture to the active unit. */
Picture sound_texture_of(SoundTexture *sound, const Sampler *sampler, const RecentSound *recent_sound);
/* The lower row is the spectrum up to a quarter of the sample rate, in decibels, and the upper the wave. */
Picture sound_texture_of_shadertoy(SoundTexture *sound, const RecentSound *recent_sound, double elapsed_s);
void sound_texture_free(SoundTexture *sound);
