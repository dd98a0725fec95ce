// A Doyle spiral, backwards: from the plane to a hexagonal lattice (after Risto A. Paju). It reads the scene's spiral,
// p, q, eyes and slide.
#include "complex.glsl"

const bool IS_DOUBLE = spiral == 1;
// The lattice's two steps, as columns.
const mat2 LATTICE = mat2(1.0, 0.0, 0.5, 0.8660254);

vec2 arm_counts() {
    return vec2(p, p == 0 && q == 0 ? 1 : q);
}

// Times this, p steps one way and q the other make one turn of the logarithm.
vec2 doyle_closure() {
    return complex_quotient(vec2(0.0, 6.2831853), LATTICE * arm_counts());
}

// In the lattice's own coordinates. `step_length` is how long one of its steps is here.
vec2 doyle_place(vec2 at, vec2 closure, out float step_length) {
    vec2 from_first = at + vec2(IS_DOUBLE ? eyes : 0.0, 0.0), to_second = vec2(eyes, 0.0) - at;
    float first = length(from_first) + 1e-12, second = length(to_second) + 1e-12;
    step_length = length(closure) * (IS_DOUBLE ? first * second / (2.0 * eyes) : first);
    vec2 z = IS_DOUBLE ? complex_quotient(from_first, to_second) : from_first;
    return inverse(LATTICE) * complex_quotient(complex_log(z), closure) - slide;
}

// The corners of the lattice's triangle that holds the place.
mat3x2 doyle_neighbours(vec2 place) {
    vec2 cell = floor(place), within = place - cell;
    return mat3x2(cell + vec2(1.0, 0.0), cell + vec2(0.0, 1.0), cell + step(1.0, within.x + within.y));
}

// An angle that is the same all along an arm, and on both sides of the logarithm's cut.
float doyle_arm(vec2 point) {
    vec2 counts = arm_counts(), slid = point + slide;
    return 6.2831853 * (counts.y != 0.0 ? slid.y / counts.y : slid.x / counts.x);
}
