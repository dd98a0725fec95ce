/*{
    "DESCRIPTION": "One wedge of the picture, mirrored all the way round",
    "INPUTS": [
        {"NAME": "inputImage", "TYPE": "image"},
        {"NAME": "sides", "TYPE": "long", "DEFAULT": 6, "MIN": 2, "MAX": 16, "LEGAL": [1, 256], "LABEL": "Pairs of wedges"},
        {"NAME": "angle", "TYPE": "float", "MIN": -180, "MAX": 180, "CYCLIC": true, "UNIT": "degrees", "LABEL": "Which wedge"},
        {"NAME": "spin", "TYPE": "float", "MIN": -45, "MAX": 45, "RATE_OF": "angle", "UNIT": "degrees/s", "LABEL": "Keeps turning the angle"},
        {"NAME": "zoom", "TYPE": "float", "DEFAULT": 1, "MIN": 0.4, "MAX": 3, "LEGAL": [0.01, 100], "LABEL": "Magnification"},
        {"NAME": "centre", "TYPE": "point2D", "DEFAULT": [0, 0], "MIN": -0.5, "MAX": 0.5, "LABEL": "Where the wedge's tip lies"}
    ]
}*/
#include "lib/frame.glsl"

void main() {
    vec2 point = centred(isf_FragNormCoord);
    float wedge = 360.0 / float(sides), bearing = degrees(atan(point.x, point.y + 1e-9));
    float within = abs(mod(bearing, wedge) - 0.5 * wedge);
    vec2 source = centre + turned(vec2(length(point) / zoom, 0.0), within + angle);
    gl_FragColor = IMG_NORM_PIXEL(inputImage, folded(uncentred(source)));
}
