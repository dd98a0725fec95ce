// The start of a plain ISF shader.
#include "colour_out.glsl"

#define isf_FragNormCoord (gl_FragCoord.xy / RENDERSIZE)
