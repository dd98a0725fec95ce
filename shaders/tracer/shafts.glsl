// Shafts of the main light. The solid has been traced from the light's side, and that map says which of the air is lit.
#include "lib/noise.glsl"
#include "lighting.glsl"

uniform int u_shaft_samples;
uniform sampler2D u_shaft_map;
uniform vec3 u_shaft_origin;  // of the map's rays
uniform mat3 u_shaft_axes;    // from there to the map's -1 to 1, each times the depth, and to the depth
uniform float u_shaft_reach;  // how much of the air in front of the eye the map covers
uniform float u_shaft_jitter; // It moves the samples from one trace to the next.
uniform vec4 u_streak_phases;
uniform float u_shafts;

// The share of the air along a ray that the light reaches. It fades out towards the edges of what the map covers.
float lit_air(vec3 ray, float travelled) {
    float stretch = min(travelled, u_shaft_reach) / float(max(u_shaft_samples, 1)), lit = 0.0;
    float along = stretch * fract(pixel_noise(gl_FragCoord.xy) + u_shaft_jitter);
    vec2 size = vec2(textureSize(u_shaft_map, 0));
    for (int i = 0; i < u_shaft_samples; i++, along += stretch) {
        vec3 from_light = u_eye + ray * along - u_shaft_origin, mapped = from_light * u_shaft_axes;
        vec2 across = mapped.xy / max(mapped.z, 1e-20);
        ivec2 texel = ivec2(clamp((0.5 + 0.5 * across) * size, vec2(0.0), size - 1.0));
        float blocked_at = min(texelFetch(u_shaft_map, texel, 0).r, 1e15);
        float covered = max(1.0 - dot(across, across), 0.0) * min(3.0 - 3.0 * along / u_shaft_reach, 1.0);
        lit += dot(from_light, from_light) < blocked_at * blocked_at ? covered : 0.0;
    }
    return lit * stretch / u_shaft_reach;
}

// Even light in even haze is only a veil, so the light comes in streaks, as through a canopy. Seen from the light, all
// of a ray lies on one bearing from the eye, so the streaks need no samples.
float streaks(vec3 ray) {
    vec2 across = (ray * u_shaft_axes).xy;
    float bearing = atan(across.y, dot(across, across) > 1e-12 ? across.x : 1.0);
    float level = 0.5 + dot(sin(bearing * vec4(7.0, 16.0, 29.0, 53.0) + u_streak_phases), vec4(0.17, 0.16, 0.11, 0.06));
    float squared = level * level;
    // Where they all meet they merge into one glow.
    return mix(0.7, 0.04 + 4.0 * squared * squared, smoothstep(0.0, 0.9, length(across)));
}

vec3 shaft_light(vec3 ray, float travelled) {
    // Haze scatters mostly forwards (Schlick's phase function).
    float turned = 1.0 - 0.7 * dot(ray, u_key_direction);
    return u_key_colour * (u_shafts * lit_air(ray, travelled) * streaks(ray) * (0.1 + 0.08 / (turned * turned)));
}
