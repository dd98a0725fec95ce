// For effects: places measured from the picture's middle, in its heights, so that circles stay round.

vec2 centred(vec2 place) {
    return (place - 0.5) * vec2(RENDERSIZE.x / RENDERSIZE.y, 1.0);
}

vec2 uncentred(vec2 point) {
    return point * vec2(RENDERSIZE.y / RENDERSIZE.x, 1.0) + 0.5;
}

vec2 turned(vec2 point, float degrees) {
    float c = cos(radians(degrees)), s = sin(radians(degrees));
    return vec2(c * point.x - s * point.y, s * point.x + c * point.y);
}

// Past its edges, the picture goes on as its mirror image.
vec2 folded(vec2 place) {
    return 1.0 - abs(mod(place, 2.0) - 1.0);
}

float luma(vec3 colour) {
    return dot(colour, vec3(0.2126, 0.7152, 0.0722));
}

// Turns a colour about the axis of the greys.
vec3 hue_turned(vec3 colour, float turns) {
    vec3 grey = vec3(0.57735027);
    float angle = 6.2831853 * turns;
    return mix(dot(grey, colour) * grey, colour, cos(angle)) + cross(grey, colour) * sin(angle);
}
