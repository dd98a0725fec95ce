// Where along a ray the solid can be.
#include "camera.glsl"

struct Span {
    float near, far;
};

vec3 reciprocal_of(vec3 ray) {
    return 1.0 / mix(ray, vec3(1e-12), lessThan(abs(ray), vec3(1e-12)));
}

#ifdef NACCI_ENDLESS
// The part of a ray within `margin` of the slab, and no longer than the scene can be seen.
Span span_within(Bounds bounds, vec3 origin, vec3 ray, float margin) {
    float inverse = reciprocal_of(ray).z, centre = -origin.z * inverse;
    float half_length = (min(bounds.half_width, 1e9) + margin) * abs(inverse);
    return Span(max(centre - half_length, 0.0), min(centre + half_length, bounds.radius));
}

float farthest(Bounds bounds) {
    return bounds.radius;
}

// Fog goes by this. It reaches 1 where the scene is no longer drawn.
float depth_in_scene(Bounds bounds, float travelled) {
    return travelled / max(bounds.radius, 1e-6);
}
#else
// The part of a ray within `margin` of the bounds; near is past far if there is none.
Span span_within(Bounds bounds, vec3 origin, vec3 ray, float margin) {
    float radius = 1.02 * bounds.radius + margin, middle = -dot(origin, ray);
    vec3 closest = origin + middle * ray;
    float spare = radius * radius - dot(closest, closest), half_chord = sqrt(max(spare, 0.0));

    vec3 inverse = reciprocal_of(ray);
    vec3 centres = -origin * inverse, halves = (1.02 * bounds.half_width + margin) * abs(inverse);
    vec3 nears = centres - halves, fars = centres + halves;
    float near = max(max(middle - half_chord, 0.0), max(nears.x, max(nears.y, nears.z)));
    float far = min(middle + half_chord, min(fars.x, min(fars.y, fars.z)));
    return Span(near, spare < 0.0 ? -1.0 : far);
}

// The furthest that any of the scene can be from the eye.
float farthest(Bounds bounds) {
    return length(u_eye) + 1.1 * bounds.radius;
}

// Fog goes by this. It counts in radii from the near side of the bounding sphere.
float depth_in_scene(Bounds bounds, float travelled) {
    return (travelled - max(length(u_eye) - bounds.radius, 0.0)) / max(bounds.radius, 1e-6);
}
#endif
