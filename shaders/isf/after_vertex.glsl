// The start of an ISF shader whose own vertex shader places it.
#include "colour_out.glsl"

in vec2 isf_FragNormCoord;
