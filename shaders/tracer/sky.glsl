// The open sky of /look/sky, which has a horizon and stays put as the camera turns.
#include "lighting.glsl"

uniform float u_sky;
uniform vec3 u_zenith_colour, u_horizon_colour;

// Without the sun's disc, it is also what far things fade into.
vec3 sky_haze(vec3 ray) {
    float low = 1.0 - abs(ray.z), towards = 0.5 + 0.5 * dot(ray, u_key_direction);
    float sunward = towards * towards * towards * towards, halo = sunward * sunward;
    // The horizon's colour reaches higher, and burns brighter, on the sun's side.
    float band = pow(max(low, 1e-6), ray.z > 0.0 ? 14.0 - 8.0 * sunward : 14.0);
    vec3 horizon = u_horizon_colour * (0.35 + 1.1 * sunward) + u_zenith_colour * (1.6 - 1.4 * sunward);
    vec3 overhead = u_zenith_colour * (ray.z > 0.0 ? 0.35 + 0.9 * low * low : 0.35 + 0.9 * band);
    halo *= halo * halo;
    return mix(overhead, horizon, band) + u_key_colour * u_horizon_colour * (0.7 * halo * halo);
}

vec3 open_sky(vec3 ray) {
    float apart = 1.0 - dot(ray, u_key_direction);
    float sun = 12.0 * (1.0 - smoothstep(0.00025, 0.0004, apart)) + 2e-6 / ((apart + 0.001) * (apart + 0.001));
    return sky_haze(ray) + u_key_colour * (sun * smoothstep(-0.02, 0.01, ray.z));
}

// What the whole sky gives a surface that faces this way.
vec3 sky_light(vec3 normal) {
    vec3 hue = mix(u_horizon_colour, u_zenith_colour, 0.6 + 0.4 * normal.z);
    return hue * ((0.3 + 0.2 * normal.z) / (max(hue.r, max(hue.g, hue.b)) + 0.02));
}
