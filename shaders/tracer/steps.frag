// Shades each hit by how many steps its ray took: 1 - (steps / max)^power, tinted by the palette's lights.
#include "hit.glsl"
#include "lighting.glsl"

uniform vec2 u_steps; // max and power
uniform float u_exposure;

out vec4 colour;

void main() {
    Hit hit = hit_here();
    float level = 1.0 - pow(clamp(hit.steps / u_steps.x, 1e-6, 1.0), u_steps.y);
    vec3 tint = mix(u_rim_colour, u_key_colour, smoothstep(0.2, 0.85, level));
    colour = vec4(min(level * tint * sqrt(u_exposure), 1.0), depth_of(hit));
}
