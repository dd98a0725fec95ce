// What ISF promises a plain scene.
uniform vec2 RENDERSIZE;
uniform float TIME, TIMEDELTA;
uniform int FRAMEINDEX;
const int PASSINDEX = 0;

out vec4 isf_FragColor;

#define gl_FragColor isf_FragColor
#define isf_FragNormCoord (gl_FragCoord.xy / RENDERSIZE)
#define main isf_main
