// Lights each hit and maps it to the screen's range. Alpha keeps the depth, for smoothing.
#include "hit.glsl"
#include "lib/colour.glsl"
#include "lighting.glsl"

uniform sampler2D u_shape, u_material, u_shadow, u_mirror;
uniform float u_occlusion, u_shadows, u_reflect, u_fog, u_exposure;

out vec4 colour;

void main() {
    Hit hit = hit_here();
    vec4 shape = fetch_here(u_shape), material = fetch_here(u_material);
    float lit = u_shadows > 0.0 ? mix(1.0, fetch_here(u_shadow).r, u_shadows) : 1.0;
    Surface surface = Surface(shape.xyz, material.rgb, mix(1.0, shape.w, u_occlusion), lit, material.a);
    vec3 light = shade(surface, USUAL_FINISH, hit.ray);
    if (u_reflect > 0.0) light = with_reflection(light, fetch_here(u_mirror).rgb, u_reflect, surface, hit.ray);
    float thickness = 2.0 * u_fog * hit.depth;
    light = mix(sky(hit.ray), light, exp2(-min(thickness * thickness, 60.0)));
    colour = vec4(screen_from_light(light * u_exposure), depth_of(hit));
}
