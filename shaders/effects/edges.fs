/*{
    "DESCRIPTION": "Draws the picture's edges as glowing lines",
    "CREDIT": "The gradient is Sobel and Feldman's",
    "INPUTS": [
        {"NAME": "inputImage", "TYPE": "image"},
        {"NAME": "strength", "TYPE": "float", "DEFAULT": 2, "MIN": 0, "MAX": 8, "LEGAL": [0, 100], "LABEL": "The lines' brightness"},
        {"NAME": "width", "TYPE": "float", "DEFAULT": 1.5, "MIN": 0.5, "MAX": 6, "LEGAL": [0.1, 100], "LABEL": "In thousandths of the picture's height"},
        {"NAME": "fill", "TYPE": "float", "DEFAULT": 0.15, "MIN": 0, "MAX": 1, "LABEL": "How much of the picture stays between them"}
    ]
}*/
#include "lib/frame.glsl"

vec3 beside(float right, float up) {
    float reach = max(0.001 * width, 0.75 / RENDERSIZE.y);
    return IMG_NORM_PIXEL(inputImage, uncentred(centred(isf_FragNormCoord) + reach * vec2(right, up))).rgb;
}

void main() {
    vec3 rising = beside(1.0, 1.0) - beside(-1.0, -1.0), falling = beside(1.0, -1.0) - beside(-1.0, 1.0);
    vec3 across = rising + falling + 2.0 * (beside(1.0, 0.0) - beside(-1.0, 0.0));
    vec3 along = rising - falling + 2.0 * (beside(0.0, 1.0) - beside(0.0, -1.0));
    vec4 source = IMG_THIS_PIXEL(inputImage);
    gl_FragColor = vec4(fill * source.rgb + 0.25 * strength * sqrt(across * across + along * along), source.a);
}
