// The live picture's lens.
uniform float u_focus; // the depth that is sharp
uniform float u_blur;  // the radius of the circle of confusion of something endlessly far off, in this pass's pixels

float blur_at(float depth) {
    return u_blur * abs(1.0 - u_focus / max(depth, 1e-9));
}
