/*{
    "DESCRIPTION": "Colour grade. At its defaults it changes nothing",
    "INPUTS": [
        {"NAME": "inputImage", "TYPE": "image"},
        {"NAME": "exposure", "TYPE": "float", "MIN": -2, "MAX": 2, "LEGAL": [-16, 16], "UNIT": "stops", "LABEL": "Brightness"},
        {"NAME": "contrast", "TYPE": "float", "DEFAULT": 1, "MIN": 0.5, "MAX": 2, "LEGAL": [0.05, 16], "LABEL": "About middle grey; black and white stay"},
        {"NAME": "saturation", "TYPE": "float", "DEFAULT": 1, "MIN": 0, "MAX": 2, "LEGAL": [0, 16], "LABEL": "0 is grey"},
        {"NAME": "hue", "TYPE": "float", "MIN": -0.5, "MAX": 0.5, "CYCLIC": true, "UNIT": "turns", "LABEL": "Turns the colours"},
        {"NAME": "lift", "TYPE": "color", "DEFAULT": [0, 0, 0, 1], "MIN": 0, "MAX": 1, "LABEL": "What black becomes"},
        {"NAME": "gain", "TYPE": "color", "DEFAULT": [1, 1, 1, 1], "MIN": 0, "MAX": 1, "LABEL": "What white becomes"},
        {"NAME": "vignette", "TYPE": "float", "MIN": 0, "MAX": 1, "LABEL": "Darkens the corners"}
    ]
}*/
#include "lib/frame.glsl"

void main() {
    vec4 source = IMG_THIS_PIXEL(inputImage);
    vec3 colour = hue_turned(source.rgb, hue) * exp2(exposure / 2.2);
    colour = clamp(mix(vec3(luma(colour)), colour, saturation), 1e-5, 1.0 - 1e-5);
    vec3 rise = pow(colour, vec3(contrast));
    colour = rise / (rise + pow(1.0 - colour, vec3(contrast)));
    float shade = 1.0 - vignette * smoothstep(0.2, 0.75, length(isf_FragNormCoord - 0.5));
    gl_FragColor = vec4(mix(lift.rgb, gain.rgb, colour) * shade, source.a);
}
