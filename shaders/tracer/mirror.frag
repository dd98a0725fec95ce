// What each hit sees in its mirror direction: the sky, or the solid again, lit simply.
#define NACCI_LAMP_MAX 12
#include "hit.glsl"
#include "lamps.glsl"
#include "paint.glsl"
#include "sky.glsl"
#include "trace.glsl"

uniform sampler2D u_shape;

layout(location = 0) out vec3 seen;

void main() {
    Bounds bounds = prepare();
    Hit hit = hit_here();
    vec3 normal = normalize(fetch_here(u_shape).xyz), ray = reflect(hit.ray, normal);
    float tolerance = hit_tolerance(hit.travelled) * (is_hurried() ? 2.0 : 1.0);
    vec3 origin = hit.position + normal * (3.0 * tolerance);
    Span span = Span(3.0 * tolerance, span_within(bounds, origin, ray, 0.0).far);
    int most_steps = is_hurried() ? 14 : 48;
    // A curved mirror spreads its rays, so a coarse march loses nothing.
    float widening = is_hurried() ? 0.054 : 0.012, steps;
    float along = march(origin, ray, span, bounds.stride, 0.7, tolerance, widening, most_steps, steps);

    seen = u_sky > 0.0 ? mix(surroundings(ray), open_sky(ray), u_sky) : surroundings(ray);
    if (along < MISS && steps < float(most_steps)) {
        Probe found;
        vec3 facing = surface_normal(origin + ray * along, tolerance + widening * along, -ray, found);
        Surface surface = Surface(facing, paint(found, origin + ray * along, facing), 0.6, 0.6, found.glow);
        seen = shade(surface, USUAL_FINISH, ray) + lamp_light(surface, USUAL_FINISH, origin + ray * along, ray);
    }
}
