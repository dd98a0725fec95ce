// Lamps, which light the surfaces and glow in the haze. They cast no shadows, so they need no distance evaluation. A
// pass that has many other uniforms first defines a lower NACCI_LAMP_MAX.
#include "lighting.glsl"

#ifndef NACCI_LAMP_MAX
#define NACCI_LAMP_MAX 72
#endif

uniform int u_lamp_count;
// In w is the squared distance within which its light grows no stronger.
uniform vec4 u_lamp_places[NACCI_LAMP_MAX];
// It is the light that falls at distance 1.
uniform vec3 u_lamp_colours[NACCI_LAMP_MAX];

// The air absorbs a lamp's light, which keeps it in a pool round the lamp and the rest of the picture dark.
float unabsorbed(vec4 lamp, float squared_distance, float absorption) {
    return lamp.w / (lamp.w + absorption * squared_distance);
}

vec3 lamp_light(Surface surface, Finish finish, vec3 position, vec3 ray) {
    vec3 diffuse = vec3(0.0), gloss = vec3(0.0);
    for (int i = 0; i < min(u_lamp_count, NACCI_LAMP_MAX); i++) {
        vec4 lamp = u_lamp_places[i];
        vec3 to_lamp = lamp.xyz - position;
        float squared = dot(to_lamp, to_lamp);
        to_lamp *= inversesqrt(squared + 1e-30);
        float reaching = unabsorbed(lamp, squared, 0.03) / (squared + lamp.w);
        vec3 falling = u_lamp_colours[i] * (max(dot(surface.normal, to_lamp), 0.0) * reaching);
        diffuse += falling;
        gloss += falling * highlight(surface.normal, ray, to_lamp, finish);
    }
    return (diffuse * surface.colour * (1.0 - 0.8 * finish.metal) + gloss * gloss_colour(surface, finish)) *
           (0.1 + 0.9 * surface.open * surface.open);
}

// The light that even haze sends back along a ray of this length: the integral of one over the squared distance from
// each lamp.
vec3 lamp_glow(vec3 origin, vec3 ray, float travelled) {
    vec3 glow = vec3(0.0);
    for (int i = 0; i < min(u_lamp_count, NACCI_LAMP_MAX); i++) {
        vec4 lamp = u_lamp_places[i];
        vec3 to_lamp = lamp.xyz - origin;
        float nearest = dot(to_lamp, ray);
        vec3 aside = to_lamp - nearest * ray;
        float squared = dot(aside, aside) + 0.0004 * lamp.w, miss = sqrt(squared);
        float angle = atan(miss * travelled + 1e-20, squared + nearest * (nearest - travelled));
        // The lamp itself shows as a small bright ball, through the same integral, so that the solid hides it softly.
        float bulb = 0.004 * lamp.w / (squared + 0.001 * lamp.w), seen = unabsorbed(lamp, squared, 0.7) + bulb * bulb;
        glow += u_lamp_colours[i] * (angle * inversesqrt(squared * lamp.w) * seen);
    }
    return 0.005 * glow;
}
