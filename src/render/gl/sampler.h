/* Sampler objects, which say how a texture is read. */
#pragma once

#include "scene/foreign.h"

#include <epoxy/gl.h>

/* Free it with glDeleteSamplers. lib/texel.glsl needs one with FILTER_NEAREST that does not repeat. */
GLuint sampler_create(Filter filter, bool repeats);
