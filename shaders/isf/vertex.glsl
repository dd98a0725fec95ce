// The start of an ISF vertex shader.
#include "host.glsl"

out vec2 isf_FragNormCoord;

void isf_vertShaderInit() {
    isf_FragNormCoord = vec2(gl_VertexID & 1, gl_VertexID >> 1);
    gl_Position = vec4(2.0 * isf_FragNormCoord - 1.0, 0.0, 1.0);
}

#define vv_vertShaderInit isf_vertShaderInit
#define varying out
