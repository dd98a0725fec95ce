/*{
    "DESCRIPTION": "A transition: the new picture opens from the middle, its bright parts first",
    "INPUTS": [
        {"NAME": "startImage", "TYPE": "image"},
        {"NAME": "endImage", "TYPE": "image"},
        {"NAME": "progress", "TYPE": "float", "MIN": 0, "MAX": 1, "LABEL": "From the first picture to the second"}
    ]
}*/
#include "lib/frame.glsl"

void main() {
    const float SOFTNESS = 0.25;
    vec4 start = IMG_THIS_PIXEL(startImage), end = IMG_THIS_PIXEL(endImage);
    float outwards = length(centred(isf_FragNormCoord)) / length(centred(vec2(0.0)));
    float moment = mix(outwards, 1.0 - clamp(luma(end.rgb), 0.0, 1.0), 0.25);
    gl_FragColor = mix(start, end, smoothstep(moment, moment + SOFTNESS, progress * (1.0 + SOFTNESS)));
}
