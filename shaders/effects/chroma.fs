/*{
    "DESCRIPTION": "Chromatic split: red and blue move apart, as through a prism or a poor lens",
    "INPUTS": [
        {"NAME": "inputImage", "TYPE": "image"},
        {"NAME": "amount", "TYPE": "float", "DEFAULT": 0.01, "MIN": 0, "MAX": 0.06, "LEGAL": [-1, 1], "UNIT": "heights", "LABEL": "How far"},
        {"NAME": "radial", "TYPE": "float", "DEFAULT": 1, "MIN": 0, "MAX": 1, "LABEL": "From one direction to outwards"},
        {"NAME": "angle", "TYPE": "float", "MIN": -180, "MAX": 180, "CYCLIC": true, "UNIT": "degrees", "LABEL": "That direction"}
    ]
}*/
#include "lib/frame.glsl"
#include "lib/turns.glsl"

void main() {
    vec2 point = centred(isf_FragNormCoord), direction = cosines_of(angle / 360.0 - vec4(0.0, 0.25, 0.0, 0.0)).xy;
    vec2 split = amount * mix(direction, 2.0 * point, radial);
    vec4 middle = IMG_THIS_PIXEL(inputImage);
    float red = IMG_NORM_PIXEL(inputImage, uncentred(point - split)).r;
    float blue = IMG_NORM_PIXEL(inputImage, uncentred(point + split)).b;
    gl_FragColor = vec4(red, middle.g, blue, middle.a);
}
