// A star-shaped body's gauge is |p| over the distance from its centre to its boundary along p. It is below 1 inside,
// and p over its square is the inversion in the body (Helt). These are the squares, for bodies of size 1. Pass a
// constant shape, so that the others are compiled away.
#include "complex.glsl"

const int SPHERE = 0, CUBE = 1, OCTAHEDRON = 2, ELLIPSOID = 3, ROUNDED = 4, SUPERSHAPE = 5, UNION = 6,
          INTERSECTION = 7, BLEND = 8;

struct ShapeKnobs {
    float sphere_size, blend; // of the sphere and the cube together
    vec3 axes;                // of the ellipsoid
    float exponent;           // of the rounded cube's norm
    vec4 gielis;              // the supershape's m, n1, n2 and n3
};

// The five shapes that four dimensions share with three.
float gauge_squared(int shape, vec4 p, float sphere_size, float blend) {
    vec4 squares = p * p;
    float sphere = dot(p, p), cube = max(max(squares.x, squares.y), max(squares.z, squares.w));
    if (shape == CUBE) return cube;
    if (shape == UNION) return min(cube, sphere / (sphere_size * sphere_size));
    if (shape == INTERSECTION) return max(cube, sphere / (sphere_size * sphere_size));
    if (shape != BLEND) return sphere;
    float inverse = mix(inversesqrt(sphere + 1e-30), inversesqrt(cube + 1e-30), blend);
    return 1.0 / (inverse * inverse);
}

float rounded_gauge_squared(vec3 p, float exponent) {
    vec3 squares = p * p + 1e-30;
#ifdef QUARTIC // the exponent is 4
    return length(squares);
#else
    float largest = max(squares.x, max(squares.y, squares.z));
    return largest * pow(dot(pow(squares / largest, vec3(0.5 * exponent)), vec3(1.0)), 2.0 / exponent);
#endif
}

// The boundary lies at the product of two Gielis curves, one round the azimuth and one up the elevation.
float supershape_gauge_squared(vec3 p, vec4 gielis) {
    float level = dot(p.xy, p.xy) + 1e-30;
    vec2 angles = 0.25 * gielis.x * vec2(complex_angle(p.xy), atan(p.z, sqrt(level)));
    vec2 sums = pow(abs(cos(angles)) + 1e-9, gielis.zz) + pow(abs(sin(angles)) + 1e-9, gielis.ww);
    return dot(p, p) * pow(sums.x * sums.y, 2.0 / gielis.y);
}

float gauge_squared(int shape, vec3 p, ShapeKnobs knobs) {
    float taxicab = dot(abs(p), vec3(1.0));
    if (shape == OCTAHEDRON) return taxicab * taxicab;
    if (shape == ELLIPSOID) return dot(p / knobs.axes, p / knobs.axes);
    if (shape == ROUNDED) return rounded_gauge_squared(p, knobs.exponent);
    if (shape == SUPERSHAPE) return supershape_gauge_squared(p, knobs.gielis);
    return gauge_squared(shape, vec4(p, 0.0), knobs.sphere_size, knobs.blend);
}
