/*{
    "DESCRIPTION": "Pins the picture's corners, in true perspective, for a projector that stands askew",
    "CREDIT": "The map from a square to a quadrilateral follows Paul Heckbert",
    "INPUTS": [
        {"NAME": "inputImage", "TYPE": "image"},
        {"NAME": "top_left", "TYPE": "point2D", "DEFAULT": [0, 1], "MIN": 0, "MAX": 1, "LEGAL": [-2, 3]},
        {"NAME": "top_right", "TYPE": "point2D", "DEFAULT": [1, 1], "MIN": 0, "MAX": 1, "LEGAL": [-2, 3]},
        {"NAME": "bottom_left", "TYPE": "point2D", "DEFAULT": [0, 0], "MIN": 0, "MAX": 1, "LEGAL": [-2, 3]},
        {"NAME": "bottom_right", "TYPE": "point2D", "DEFAULT": [1, 0], "MIN": 0, "MAX": 1, "LEGAL": [-2, 3]},
        {"NAME": "grid", "TYPE": "bool", "LABEL": "Shows lines to align by"}
    ]
}*/

float area(vec2 a, vec2 b) {
    return a.x * b.y - a.y * b.x;
}

float never_zero(float x) {
    return abs(x) < 1e-9 ? 1e-9 : x;
}

// Where in the picture a place on the screen looks. The inverse of a homography is its adjugate, up to a factor.
vec2 place_in_picture(vec2 screen) {
    vec2 right = bottom_right - top_right, top = top_left - top_right;
    vec2 skew = bottom_left - bottom_right + top_right - top_left;
    vec2 depth = vec2(area(skew, top), area(right, skew)) / never_zero(area(right, top));
    vec3 u = vec3(bottom_right * (1.0 + depth.x) - bottom_left, depth.x);
    vec3 v = vec3(top_left * (1.0 + depth.y) - bottom_left, depth.y), origin = vec3(bottom_left, 1.0);
    vec3 found = vec3(screen, 1.0) * mat3(cross(v, origin), cross(origin, u), cross(u, v));
    return clamp(found.xy / never_zero(found.z), -10.0, 10.0);
}

void main() {
    vec2 place = place_in_picture(isf_FragNormCoord), pixel = max(fwidth(place), 1e-6);
    vec2 inside = clamp((0.5 - abs(place - 0.5)) / pixel + 0.5, 0.0, 1.0);
    vec2 line = clamp(1.25 - abs(fract(8.0 * place + 0.5) - 0.5) / (8.0 * pixel), 0.0, 1.0);
    vec3 colour = mix(IMG_NORM_PIXEL(inputImage, place).rgb, vec3(1.0), grid ? max(line.x, line.y) : 0.0);
    gl_FragColor = vec4(colour * inside.x * inside.y, 1.0);
}
