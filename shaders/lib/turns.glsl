// Trigonometry in turns, on several angles at once. These are minimax polynomials, true to about 1e-6: finer than GLSL
// promises for its own, and much shorter than what a software rasteriser does.

// atan(y, x) over 2 pi. The angle of zero is taken as an eighth of a turn.
vec2 turns_of(vec2 y, vec2 x) {
    vec2 slope = (abs(y) - abs(x)) / (abs(y) + abs(x) + 1e-30), second = slope * slope, fourth = second * second;
    vec2 low = (0.159154324 - 0.0530262388 * second) + (0.0315251193 - 0.0210615157 * second) * fourth;
    vec2 high = (0.0126724873 - 0.00534826071 * second) + 0.00108412376 * fourth;
    vec2 from_quarter = slope * (low + high * (fourth * fourth)) - 0.125;
    vec2 size = 0.25 + mix(from_quarter, -from_quarter, lessThan(x, vec2(0.0)));
    return mix(size, -size, lessThan(y, vec2(0.0)));
}

vec4 cosines_of(vec4 turns) {
    vec4 from_zero = 0.25 - abs(turns - roundEven(turns)), second = from_zero * from_zero;
    return from_zero * ((6.28316405 - 41.3371427 * second) + (81.3407776 - 70.993503 * second) * (second * second));
}
