// As light.frag, with lamps, pulses and any finish. It leaves light as it is, for air.frag to finish.
#include "hit.glsl"
#include "lamps.glsl"
#include "pulses.glsl"
#include "sky.glsl"

uniform sampler2D u_shape, u_material, u_traps, u_shadow, u_mirror;
uniform float u_occlusion, u_shadows, u_reflect, u_ambient;
uniform float u_roughness, u_roughness_trap, u_metal, u_metal_trap;

out vec4 colour;

// A metal shows what is round it, the more blurred the rougher it is.
vec3 metal_light(Surface surface, Finish finish, vec3 ray) {
    vec3 mirrored = reflect(ray, surface.normal);
    vec3 sharp = mix(surroundings(mirrored), open_sky(mirrored), u_sky);
    vec3 blurred = 2.0 * u_sky_high + 0.25 * u_key_colour + 0.2 * u_rim_colour + u_sky * sky_light(mirrored);
    vec3 tint = mix(surface.colour, vec3(1.0), grazing(surface.normal, ray));
    return mix(sharp, blurred, finish.roughness) * tint * (finish.metal * surface.open * (0.4 + 0.6 * surface.lit));
}

void main() {
    Hit hit = hit_here();
    vec4 shape = fetch_here(u_shape), material = fetch_here(u_material);
    vec2 traps = fetch_here(u_traps).xy;
    float lit = u_shadows > 0.0 ? mix(1.0, fetch_here(u_shadow).r, u_shadows) : 1.0;
    Surface surface = Surface(shape.xyz, material.rgb, mix(1.0, shape.w, u_occlusion), lit, material.a);
    Finish finish = Finish(clamp(u_roughness + u_roughness_trap * traps.x, 0.12, 1.0),
                           clamp(u_metal + u_metal_trap * traps.x, 0.0, 1.0));

    vec3 light = shade(surface, finish, hit.ray);
    if (u_lamp_count > 0) light += lamp_light(surface, finish, hit.position, hit.ray);
    if (finish.metal > 0.0) light += metal_light(surface, finish, hit.ray) * (1.0 - u_reflect);
    if (u_ambient > 0.0)
        light += surface.colour * sky_light(surface.normal) * (u_ambient * surface.open * surface.open);
    if (u_reflect > 0.0) light = with_reflection(light, fetch_here(u_mirror).rgb, u_reflect, surface, hit.ray);
    if (u_pulse_count > 0) light += pulse_light(surface, hit.position, hit.ray, traps.y);
    colour = vec4(min(light, 6e4), 1.0);
}
