// What the Mandelboxes share (Tom Lowe; shapes after Gregg Helt). It reads the scene's scale, fold, radius, min_radius,
// shape, min_shape and inner.
#include "folds.glsl"
#include "gauge.glsl"
#include "orbit.glsl"

const int BY_RATIO = 0;
const bool IS_CLASSIC = shape == SPHERE && min_shape == SPHERE;

Point box_fold(Point z) {
    return folded_into_box(z, Point(fold));
}

// From the squared gauges, at size 1, of the outer and the inner shape. Returns what the trap measures.
float shape_fold(inout Point z, inout float slope, float outer_gauge, float inner_gauge) {
    float outer_size = radius * radius, inner_size = min_radius * min_radius;
    bool by_ratio = inner == BY_RATIO && !IS_CLASSIC;
    float within_inner = by_ratio ? inner_size * (outer_gauge + 1e-30) / (inner_gauge + 1e-30) : inner_size;
    float divisor = inner_gauge < inner_size ? within_inner : min(outer_gauge, outer_size);
    z *= outer_size * scale;
    slope *= outer_size * abs(scale);
    stretch_orbit(z, slope, 1.0 / divisor);
    return outer_gauge / outer_size + 0.1;
}

// Past this half-width a coordinate grows at every iteration. `largest_c` is the constant's largest coordinate. Once
// the orbit is `turned`, only its length can be relied on.
Bounds box_bounds(float dimensions, float largest_c, bool turned) {
    float gain = abs(scale), excess = max(gain - 1.0, 1e-3), diagonal = sqrt(dimensions);
    // Where the inner shape pokes out of the outer one the fold shrinks, and can draw a point back in.
    float width = 2.0 * fold + (IS_CLASSIC && min_radius <= radius ? 0.0 : 2.0 * min_radius);
    float half_width = scale < 0.0 && !turned ? width : width * (gain + 1.0) / excess;
    if (julia) half_width = (width * gain + largest_c) / excess;
    if (gain < 1.05) half_width = bailout;
    float sphere = min(diagonal * half_width, bailout);
    // The estimate can overshoot for a Julia set, and for shapes that stretch unevenly.
    float stride = IS_CLASSIC ? (julia ? 0.65 : 1.0) : shape == SUPERSHAPE || min_shape == SUPERSHAPE ? 0.3 : 0.45;
    return Bounds(sphere, turned ? sphere : min(half_width, sphere), stride);
}

Probe box_probe(Point p, Point constant) {
    Orbit orbit = orbit_from(p, constant, 1.5);
    float nearest = sqrt(orbit.trap), estimate = sqrt(orbit.squared) / max(orbit.slope, 1e-20);
    tell_generation(orbit, 0.55 * float(iterations), float(iterations));
    return Probe(unless_beyond_bailout(orbit, estimate), orbit.member, 0.85 - 0.55 * nearest,
                 1.0 - smoothstep(0.45, 0.85, nearest), orbit.early);
}
