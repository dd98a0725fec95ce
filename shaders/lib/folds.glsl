// The folds that several scenes share. Each moves the orbit's point, and scales `slope` by how much it stretches space.
#ifndef Point
#define Point vec3
#endif

// Mirrors each coordinate back from beyond its `limit`.
Point folded_into_box(Point z, Point limit) {
    return 2.0 * clamp(z, -limit, limit) - z;
}

void stretch_orbit(inout Point z, inout float slope, float factor) {
    z *= factor;
    slope *= abs(factor);
}
