// What each hit sees in its mirror direction: the sky, or the solid again, lit simply.
#include "hit.glsl"
#include "lighting.glsl"
#include "trace.glsl"

uniform sampler2D u_shape;

out vec3 seen;

void main() {
    Bounds bounds = scene_prepare();
    Hit hit = hit_here();
    vec3 normal = normalize(fetch_here(u_shape).xyz), ray = reflect(hit.ray, normal);
    float tolerance = hit_tolerance(hit.travelled);
    vec3 origin = hit.position + normal * (3.0 * tolerance);
    Span span = Span(3.0 * tolerance, span_within(bounds, origin, ray, 0.0).far);
    // A curved mirror spreads its rays, so a coarse march loses nothing.
    float widening = 0.012, along = march(origin, ray, span, bounds.stride, 0.7, tolerance, widening, 40);

    seen = surroundings(ray);
    if (along < MISS) {
        vec2 hue_and_glow;
        vec3 facing = surface_normal(origin + ray * along, tolerance + widening * along, -ray, hue_and_glow);
        seen = shade(Surface(facing, palette_colour(hue_and_glow.x), 0.6, 0.6, hue_and_glow.y), ray);
    }
}
