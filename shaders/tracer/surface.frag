// What the surface is like at each hit.
#include "hit.glsl"
#include "trace.glsl"

uniform float u_view_height; // of the picture at distance 1

layout(location = 0) out vec4 shape;    // the normal, and how open to the sky it is
layout(location = 1) out vec4 material; // hue, glow, and depth into the scene in radii

// Compares the free distance with the height at a few points along the normal. The heights follow the picture's scale,
// so a close-up is shaded like the whole.
float openness(vec3 p, vec3 normal, float scale) {
    float open = 1.0, height = 0.012 * scale;
    int left = 3;
    do {
        float free = clamp(scene_probe(p + normal * height).distance / height, 0.0, 1.0);
        open *= min(0.3 + 1.4 * free, 1.0);
        height *= 3.0;
    } while (--left > 0);
    return open;
}

void main() {
    Bounds bounds = scene_prepare();
    Hit hit = hit_here();
    vec2 hue_and_glow;
    vec3 normal = surface_normal(hit.position, hit_tolerance(hit.travelled), -hit.ray, hue_and_glow);
    float scale = clamp(hit.travelled * u_view_height, 1e-6, 3.0 * bounds.radius + 1e-6);
    shape = vec4(normal, openness(hit.position, normal, scale));
    float depth = (hit.travelled - max(length(u_eye) - bounds.radius, 0.0)) / max(bounds.radius, 1e-6);
    material = vec4(clamp(hue_and_glow, -1e4, 1e4), clamp(depth, 0.0, 1e4), 0.0);
}
