// Bands of light that notes send through the solid.
#include "lighting.glsl"

uniform int u_pulse_count;
uniform vec2 u_pulses[8]; // how far each has come, from 0 to 1, and how bright it still is
uniform vec3 u_pulse_colour;
uniform vec4 u_pulse_source; // where they start, and one over how far they go
uniform float u_pulse_width;
uniform bool u_pulses_by_iteration;

vec3 pulse_light(Surface surface, vec3 position, vec3 ray, float generation) {
    float place = u_pulses_by_iteration ? generation : distance(position, u_pulse_source.xyz) * u_pulse_source.w;
    float sum = 0.0;
    for (int i = 0; i < u_pulse_count; i++) {
        // The front is sharp, and the light dies away behind it.
        float behind = (u_pulses[i].x - place) / u_pulse_width;
        float band = max(1.0 - max(behind, -5.0 * behind), 0.0);
        sum += u_pulses[i].y * band * band;
    }
    float facing = dot(surface.normal, ray);
    return u_pulse_colour * (0.35 + surface.colour) *
        (sum * (0.3 + 0.7 * facing * facing) * (0.3 + 0.7 * surface.open));
}
