// The start of an ISF shader that has Shadertoy's mainImage, whose alpha is not used.
#include "fragment.glsl"

#define iResolution vec3(RENDERSIZE, 1.0)
#define iTime TIME
#define iGlobalTime TIME
#define iTimeDelta TIMEDELTA
#define iFrameRate (1.0 / max(TIMEDELTA, 0.001))
#define iFrame FRAMEINDEX
#define iDate DATE
#define iChannelTime float[4](TIME, TIME, TIME, TIME)
#define iChannelResolution vec3[4](iResolution, iResolution, iResolution, iResolution)
#define HW_PERFORMANCE 0
const vec4 iMouse = vec4(0.0);
const float iSampleRate = 48000.0;

void mainImage(out vec4 colour, in vec2 pixel);

void main() {
    mainImage(gl_FragColor, gl_FragCoord.xy);
    gl_FragColor.a = 1.0;
}
