// A studio that travels with the camera: a main light, a rim light from behind, and a dim sky.
#include "camera.glsl"

uniform vec3 u_key_direction, u_rim_direction;
uniform vec3 u_key_colour, u_rim_colour, u_glow_colour, u_sky_high, u_sky_low;

struct Surface {
    vec3 normal, colour;
    float open; // to the sky
    float lit;  // by the main light
    float glow;
};

struct Finish {
    float roughness, metal;
};

// The defaults of /look/roughness and /look/metal.
const Finish USUAL_FINISH = Finish(0.4, 0.0);

// The backdrop: a pool of light behind the subject.
vec3 sky(vec3 ray) {
    vec2 offset = vec2(dot(ray, u_right), dot(ray, u_up) - 0.06);
    float pool = 1.0 / (1.0 + 5.0 * dot(offset, offset));
    return mix(u_sky_low, 2.4 * u_sky_high, pool * pool * pool);
}

// What a mirror sees: broad lamps and a bright ceiling.
vec3 surroundings(vec3 ray) {
    float key = smoothstep(0.8, 0.97, dot(ray, u_key_direction)),
        rim = smoothstep(0.5, 0.95, dot(ray, u_rim_direction));
    float ceiling = smoothstep(-0.1, 0.9, dot(ray, u_up));
    return 2.0 * u_sky_high + (2.6 * key + 0.4 * ceiling) * u_key_colour + 1.4 * rim * u_rim_colour;
}

// Schlick's curve, from 0 head on to 1 at a graze.
float grazing(vec3 normal, vec3 ray) {
    float away = clamp(1.0 + dot(normal, ray), 0.0, 1.0), squared = away * away;
    return squared * squared * away;
}

// A GGX lobe (Trowbridge and Reitz).
float highlight(vec3 normal, vec3 ray, vec3 light, Finish finish) {
    float width = finish.roughness * finish.roughness, squared = 0.9765625 * width * width;
    vec3 halfway = light - ray;
    float facing = max(dot(normal, halfway), 0.0);
    float spread = 1.0 + (squared - 1.0) * min(facing * facing / max(dot(halfway, halfway), 1e-6), 1.0);
    return squared / (spread * spread);
}

// A metal's highlight has the metal's own colour, and all the light that it does not scatter.
vec3 gloss_colour(Surface surface, Finish finish) {
    return mix(0.06 * (0.4 + surface.colour), 0.3 * surface.colour + 0.01, finish.metal);
}

vec3 shade(Surface surface, Finish finish, vec3 ray) {
    vec3 normal = surface.normal;
    float open = surface.open;
    vec3 key = u_key_colour * (max(dot(normal, u_key_direction), 0.0) * surface.lit * (0.45 + 0.55 * open));
    vec3 rim = u_rim_colour * (max(dot(normal, u_rim_direction), 0.0) * open);
    vec3 ambient = mix(0.1 * u_glow_colour / (1.0 + u_glow_colour), 0.16 * u_rim_colour + 0.07 * u_key_colour,
                       0.5 + 0.5 * dot(normal, u_up));

    vec3 diffuse = surface.colour * (2.1 * key + 0.9 * rim + 1.7 * ambient * open) * (1.0 - 0.9 * finish.metal);
    vec3 gloss = highlight(normal, ray, u_key_direction, finish) * key * gloss_colour(surface, finish);
    vec3 edge = 2.4 * grazing(normal, ray) * rim;
    // Brightest face on, as light from under a skin is, so that what glows keeps its form.
    float facing = dot(normal, ray), glow = surface.glow * surface.glow * (0.12 + facing * facing) * (1.25 - open);
    return diffuse + gloss + edge + u_glow_colour * glow;
}

vec3 with_reflection(vec3 light, vec3 mirrored, float amount, Surface surface, vec3 ray) {
    vec3 tint = mix(0.15 + 0.85 * surface.colour, vec3(1.0), grazing(surface.normal, ray));
    return light * (1.0 - 0.6 * amount) + mirrored * tint * (amount * surface.open);
}
