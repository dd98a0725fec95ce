/*{
    "DESCRIPTION": "Folds one half or one quarter of the picture over the rest",
    "INPUTS": [
        {"NAME": "inputImage", "TYPE": "image"},
        {"NAME": "keep", "TYPE": "long", "VALUES": [0, 1, 2], "LABELS": ["left", "top", "corner"], "LABEL": "The part that stays"},
        {"NAME": "angle", "TYPE": "float", "MIN": -180, "MAX": 180, "CYCLIC": true, "UNIT": "degrees", "LABEL": "Turns the mirrors"},
        {"NAME": "shift", "TYPE": "float", "MIN": -0.5, "MAX": 0.5, "LABEL": "Slides the picture under them"}
    ]
}*/
#include "lib/frame.glsl"

void main() {
    vec2 point = turned(centred(isf_FragNormCoord), -angle);
    if (keep != 1) point.x = shift - abs(point.x);
    if (keep != 0) point.y = abs(point.y) - shift;
    gl_FragColor = IMG_NORM_PIXEL(inputImage, folded(uncentred(turned(point, angle))));
}
