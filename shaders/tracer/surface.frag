// What the surface is like at each hit.
#include "hit.glsl"
#include "paint.glsl"
#include "trace.glsl"

uniform float u_view_height; // of the picture at distance 1

layout(location = 0) out vec4 facing;   // the normal, and how open to the sky it is
layout(location = 1) out vec4 material; // colour and glow
layout(location = 2) out vec2 traps;    // what a finish and a pulse follow

// Compares the free distance with the height at two points along the normal. The heights follow the picture's scale,
// so a close-up is shaded like the whole.
float openness(vec3 p, vec3 normal, float scale) {
    float open = 1.0, height = 0.016 * scale;
    int left = 2;
    do {
        float free = clamp(distance_at(p + normal * height) / height, 0.0, 1.0);
        open *= min(0.2 + 1.55 * free, 1.0);
        height *= 4.5;
    } while (--left > 0);
    return open;
}

void main() {
    Bounds bounds = prepare();
    Hit hit = hit_here();
    Probe found;
    vec3 normal = surface_normal(hit.position, hit_tolerance(hit.travelled), -hit.ray, found);
    float scale = clamp(hit.travelled * u_view_height, 1e-6, 3.0 * bounds.radius + 1e-6);
    facing = vec4(normal, openness(hit.position, normal, scale));
    material = vec4(paint(found, hit.position, normal), clamp(found.glow, 0.0, 1.0));
    // Once round the palette, the finish goes there and back.
    float hue = clamp(found.hue, -1e4, 1e4);
    float there_and_back = abs(2.0 * fract(hue * u_palette_spread + u_palette_shift) - 1.0);
    traps = vec2(smoothstep(0.3, 0.7, 1.0 - there_and_back), nacci_generation < 0.0 ? fract(hue) : nacci_generation);
}
