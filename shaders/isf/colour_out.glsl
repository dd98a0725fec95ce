// Lets a fragment shader write gl_FragColor, from a main that main.frag calls.
#include "host.glsl"

out vec4 isf_FragColor;

#define gl_FragColor isf_FragColor
#define varying in
#define main isf_main
