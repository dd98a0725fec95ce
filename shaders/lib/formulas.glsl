// The steps that `hybrid` chains, and that the endless scenes are made of. None adds its constant. Each returns the
// squared length that decided its fold, for an orbit trap.
#include "folds.glsl"

// The Mandelbox's inversion, with its usual radii (Tom Lowe).
float sphere_fold_step(inout vec3 z, inout float slope, float scale) {
    float squared = dot(z, z);
    stretch_orbit(z, slope, scale / clamp(squared, 0.25, 1.0));
    return squared;
}

float box_step(inout vec3 z, inout float slope, float scale) {
    z = folded_into_box(z, vec3(1.0));
    return sphere_fold_step(z, slope, scale);
}

// Kali's Amazing Surface: the box with no fold in z.
float surf_step(inout vec3 z, inout float slope, float scale) {
    z.xy = folded_into_box(z, vec3(1.0)).xy;
    return sphere_fold_step(z, slope, scale);
}

// Theli-at's: a box fold, and an inversion of only what lies within the sphere. `size` is its radius squared.
float pseudokleinian_step(inout vec3 z, inout float slope, vec3 limit, float size) {
    z = folded_into_box(z, limit);
    float squared = dot(z, z);
    stretch_orbit(z, slope, max(size / max(squared, 1e-4), 1.0));
    return squared;
}

// `gauge_squared` is that of z, in the body in which it is inverted.
float inversion_step(inout vec3 z, inout float slope, float gauge_squared) {
    stretch_orbit(z, slope, 1.0 / max(gauge_squared, 1e-4));
    return gauge_squared;
}

// Benesi's pine tree. Its constant has an x alone.
float pine_step(inout vec3 z, inout float slope) {
    vec3 squares = z * z;
    float across = squares.y + squares.z, squared = squares.x + across;
    float factor = 2.0 * z.x * inversesqrt(across + 1e-30);
    z = vec3(squares.x - across, 2.0 * factor * z.y * z.z, factor * (squares.y - squares.z));
    slope *= 2.0 * sqrt(squared);
    return squared;
}
