/*{
    "DESCRIPTION": "Domain colouring of a rational function whose zeros and poles can be played",
    "CREDIT": "After Frank Farris and Elias Wegert",
    "ISFVSN": "2",
    "NUMBER": 15,
    "INPUTS": [
        {"NAME": "centre", "TYPE": "point2D", "DEFAULT": [0, 0], "MIN": -1, "MAX": 1, "LEGAL": [-1000, 1000],
         "LABEL": "The point in the middle of the picture"},
        {"NAME": "zoom", "TYPE": "float", "DEFAULT": 0, "MIN": -1, "MAX": 4, "LEGAL": [-10, 14],
         "LABEL": "Each 1 doubles the size"},
        {"NAME": "zero1", "TYPE": "point2D", "DEFAULT": [0.7, 0.1], "MIN": -1.3, "MAX": 1.3, "LEGAL": [-1000, 1000],
         "LABEL": "Where it is"},
        {"NAME": "zero2", "TYPE": "point2D", "DEFAULT": [-0.6, 0.5], "MIN": -1.3, "MAX": 1.3, "LEGAL": [-1000, 1000],
         "LABEL": "Where it is"},
        {"NAME": "zero3", "TYPE": "point2D", "DEFAULT": [-0.25, -0.55], "MIN": -1.3, "MAX": 1.3,
         "LEGAL": [-1000, 1000], "LABEL": "Where it is"},
        {"NAME": "pole1", "TYPE": "point2D", "DEFAULT": [0.15, 0.45], "MIN": -1.3, "MAX": 1.3, "LEGAL": [-1000, 1000],
         "LABEL": "Where it is"},
        {"NAME": "pole2", "TYPE": "point2D", "DEFAULT": [-1.05, -0.2], "MIN": -1.3, "MAX": 1.3, "LEGAL": [-1000, 1000],
         "LABEL": "Where it is"},
        {"NAME": "pole3", "TYPE": "point2D", "DEFAULT": [1.05, -0.5], "MIN": -1.3, "MAX": 1.3, "LEGAL": [-1000, 1000],
         "LABEL": "Where it is"},
        {"NAME": "zero_orders", "TYPE": "point3D", "DEFAULT": [2, 1, 1], "MIN": 0, "MAX": 3, "LEGAL": [0, 32],
         "LABEL": "Of the three zeros, in whole numbers; 0 removes one"},
        {"NAME": "pole_orders", "TYPE": "point3D", "DEFAULT": [1, 2, 1], "MIN": 0, "MAX": 3, "LEGAL": [0, 32],
         "LABEL": "And of the poles"},
        {"NAME": "flow", "TYPE": "float", "DEFAULT": 0.03, "MIN": -0.3, "MAX": 0.3, "LEGAL": [-100, 100],
         "RATE_OF": "phase", "LABEL": "Turns a second of the function's phase"},
        {"NAME": "phase", "TYPE": "float", "DEFAULT": 0, "MIN": 0, "MAX": 1, "CYCLIC": true,
         "LABEL": "How far it has turned"},
        {"NAME": "contours", "TYPE": "float", "DEFAULT": 0.7, "MIN": 0, "MAX": 1,
         "LABEL": "Lines of equal phase and of equal size"},
        {"NAME": "hues", "TYPE": "float", "DEFAULT": 0, "MIN": 0, "MAX": 1,
         "LABEL": "From the palette to the colour wheel"}
    ],
    "DEFAULTS": {"/look/palette": "neon"}
}*/
#include "lib/domain.glsl"
#include "lib/plane.glsl"
#include "lib/turns.glsl"

vec2 z;
vec2 logarithm = vec2(0.0); // of the function, in turns: its size, and its phase
vec2 slope = vec2(0.0);     // the conjugate of that logarithm's derivative

void multiply(vec2 zero, float zero_order, vec2 pole, float pole_order) {
    vec2 a = z - zero, b = z - pole, squared = vec2(dot(a, a), dot(b, b)) + 1e-20;
    vec2 orders = roundEven(vec2(zero_order, -pole_order));
    logarithm += vec2(dot(orders, log(squared)) / 12.5663706, dot(orders, turns_of(vec2(a.y, b.y), vec2(a.x, b.x))));
    slope += mat2(a, b) * (orders / squared);
}

void main() {
    z = plane_point();
    multiply(zero1, zero_orders.x, pole1, pole_orders.x);
    multiply(zero2, zero_orders.y, pole2, pole_orders.y);
    multiply(zero3, zero_orders.z, pole3, pole_orders.z);
    logarithm.y += phase;

    // The logarithm is conformal, so its grid is of little squares.
    const float LINES = 12.0;
    float per_pixel = LINES * length(slope) * plane_pixel() / 6.2831853 + 1e-9, visible = contours *
        (1.0 - smoothstep(0.1, 0.4, per_pixel));
    vec2 within = fract(LINES * logarithm), apart = 0.5 - abs(within - 0.5);
    float line = coverage(min(apart.x, apart.y) / per_pixel - 0.6);
    float tile = mix(1.0, (0.55 + 0.75 * within.x * within.y) * (1.0 - 0.85 * line), visible);

    vec2 around = cosines_of(vec4(logarithm.y, logarithm.y - 0.25, 0.0, 0.0)).xy;
    vec3 colour = mix(palette_colour(logarithm.y), domain_colour(vec3(around, 0.0), u_palette_shift), hues);
    // Zeros are black and poles white.
    float size = exp(clamp(4.4 * logarithm.x, -30.0, 30.0));
    colour = mix(colour * (size / (size + 0.45)), u_key_colour, size / (size + 25.0));
    gl_FragColor = u_inspecting ? vec4(fract(logarithm.y), clamp(0.5 + 0.5 * logarithm.x, 0.0, 1.0), 0.0, 1.0) :
        shown(1.3 * colour * tile * vignette());
}
