// Complex numbers, as vec2.

vec2 complex_product(vec2 a, vec2 b) {
    return vec2(a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x);
}

vec2 complex_square(vec2 a) {
    return vec2(a.x * a.x - a.y * a.y, 2.0 * a.x * a.y);
}

vec2 complex_quotient(vec2 a, vec2 b) {
    return complex_product(a, vec2(b.x, -b.y)) / (dot(b, b) + 1e-30);
}

// The angle of 0 is taken as 0.
float complex_angle(vec2 a) {
    return atan(a.y, dot(a, a) < 1e-30 ? 1.0 : a.x);
}

vec2 complex_log(vec2 a) {
    return vec2(0.5 * log(dot(a, a) + 1e-30), complex_angle(a));
}
