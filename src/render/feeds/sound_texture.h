/* ISF's two kinds of sound input. Each is a picture with a row a channel. */
#pragma once

#include "base/recent_sound.h"
#include "render/gl/target.h"
#include "scene/textures.h"

#include <kiss_fftr.h>

/* Starts zeroed. */
typedef struct {
    GLuint texture;
    kiss_fftr_cfg transform;
} SoundTexture;

/* A wave lies round 0.5. A spectrum runs from 0 Hz to half the sample rate, and is 1 for a sine at full level.
 * `recent_sound` may be NULL. This binds the texture to the active unit. */
GLuint sound_texture_of(SoundTexture *sound, const Sampler *sampler, const RecentSound *recent_sound);
void sound_texture_free(SoundTexture *sound);
