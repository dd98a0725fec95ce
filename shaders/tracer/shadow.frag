// How much of the main light reaches each hit. The narrowest angle by which the ray clears the solid gives the
// penumbra.
#include "hit.glsl"
#include "trace.glsl"

uniform sampler2D u_shape;
uniform vec3 u_key_direction;

layout(location = 0) out float lit;

const float LIGHT_ANGLE = 0.07;

void main() {
    Bounds bounds = prepare();
    Hit hit = hit_here();
    vec3 normal = fetch_here(u_shape).xyz;
    float tolerance = hit_tolerance(hit.travelled);
    vec3 origin = hit.position + normal * (2.0 * tolerance);
    // Inside a fractal everything would be in shadow, so the light stands no further off than the eye.
    float far = min(span_within(bounds, origin, u_key_direction, 0.0).far, 0.7 * hit.travelled);
    if (dot(normal, u_key_direction) <= 0.0) far = 0.0;

    float along = 6.0 * tolerance, clearance = 1.0;
    int steps = 40;
    do {
        float gap = distance_at(origin + u_key_direction * along);
        clearance = min(clearance, gap / (LIGHT_ANGLE * along));
        along += max(bounds.stride * gap, (is_hurried() ? 0.33 : 0.12) * along);
    } while (clearance > 0.05 && along < far && --steps > 0);
    lit = smoothstep(0.05, 1.0, clearance);
}
