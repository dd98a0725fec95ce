/* Sampler objects, which say how a texture is read. */
#pragma once

#include <epoxy/gl.h>

/* For lib/texel.glsl: no filter, and clamped at the edges. Free it with glDeleteSamplers. */
GLuint sampler_create_unfiltered(void);
