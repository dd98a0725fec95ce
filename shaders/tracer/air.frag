// Puts the air between the eye and each hit, or the sky: fog, mist, the lamps' haze and the main light's shafts. It
// then maps the light to the screen's range. Alpha keeps the depth, for smoothing, and is negative in a lamp's glare.
#include "hit.glsl"
#include "lamps.glsl"
#include "lib/colour.glsl"
#include "shafts.glsl"
#include "sky.glsl"

uniform sampler2D u_light;
uniform bool u_is_unlit; // Step colouring gives screen colours, and has no fog of its own.
uniform bool u_is_endless;
uniform float u_fog, u_haze, u_exposure;
uniform vec4 u_fog_colour; // In alpha is whether it stands in for the sky's.
uniform float u_mist, u_mist_height, u_mist_depth;
uniform vec3 u_mist_colour;
uniform float u_sight; // Nothing is further off than this.

out vec4 colour;

// A glow that outshines what is behind it by this much is glare.
const float GLARE = 0.3;

float seen_through_fog(float depth) {
    float thickness = 2.0 * u_fog * depth;
    return exp2(-min(thickness * thickness, 60.0));
}

// The mist thins by a factor of e for each u_mist_depth of height, so its integral along a ray has a closed form.
float seen_through_mist(vec3 ray, float travelled) {
    float from = (u_eye.z - u_mist_height) / u_mist_depth, rise = ray.z * travelled / u_mist_depth;
    float span = max(abs(rise), 1e-3), lowest = max(min(from, from + rise), -20.0);
    float mean = exp(-lowest) * (1.0 - exp(-span)) / span;
    return exp(-min(u_mist * mean * travelled / u_mist_depth, 40.0));
}

// In an endless scene, far mist is lost in the fog as all else is, and so draws no line where the scene ends.
vec3 behind_mist(vec3 light, vec3 fog, vec3 ray, float travelled) {
    if (!u_is_endless) return mix(u_mist_colour, light, seen_through_mist(ray, travelled));
    float far = fetch_here(u_travelled).w, depth = min(travelled / far, 1.0);
    vec3 mist = mix(fog, u_mist_colour, seen_through_fog(0.6 * depth) * (1.0 - depth * depth));
    return mix(mist, light, seen_through_mist(ray, depth * far));
}

void main() {
    Hit hit = hit_here();
    bool is_hit = hit.travelled < MISS;
    float travelled = min(hit.travelled, u_sight);
    vec3 backdrop = sky(hit.ray), clear_sky = backdrop;
    // The air of an endless scene is brighter than a studio, so that far forms stand out against it.
    if (u_is_endless) backdrop = clear_sky = 1.3 * backdrop + 0.3 * u_sky_high;
    if (u_sky > 0.0) {
        clear_sky = mix(backdrop, open_sky(hit.ray), u_sky);
        backdrop = mix(backdrop, sky_haze(hit.ray), u_sky);
    }
    // Under an open sky the fog lies low, and leaves what is overhead clear.
    vec3 fog = mix(backdrop, u_fog_colour.rgb, u_fog_colour.a);
    float fog_before_sky = (1.0 - seen_through_fog(u_is_endless ? 1.0 : 2.0)) * u_fog_colour.a;
    vec3 light = mix(clear_sky, fog, fog_before_sky * (1.0 - u_sky * smoothstep(0.0, 0.35, hit.ray.z)));

    if (is_hit) {
        vec3 surface = fetch_here(u_light).rgb;
        surface = u_is_unlit ? light_from_screen(surface) / u_exposure : surface;
        surface = mix(fog, surface, u_is_unlit && !u_is_endless ? 1.0 : seen_through_fog(hit.depth));
        // An endless scene fades into the sky before it ends.
        light = mix(surface, light, u_is_endless ? smoothstep(0.7, 1.0, hit.depth) : 0.0);
    }
    if (u_mist > 0.0) light = behind_mist(light, fog, hit.ray, travelled);
    vec3 glow = u_haze > 0.0 ? lamp_glow(u_eye, hit.ray, travelled) * u_haze : vec3(0.0);
    bool is_glare = dot(glow - 5.0 * light, vec3(u_exposure)) > GLARE;
    light += glow;
    if (u_shaft_samples > 0) light += shaft_light(hit.ray, travelled);
    colour = vec4(screen_from_light(light * u_exposure), (is_hit ? depth_of(hit) : 6e4) * (is_glare ? -1.0 : 1.0));
}
