// Adds the bloom to the picture, as light.
#include "lib/colour.glsl"

uniform sampler2D u_bloom;
uniform float u_bloom_amount;

in vec2 v_place;

vec3 with_bloom(vec3 picture) {
    vec3 halo = u_bloom_amount * textureLod(u_bloom, v_place, 0.0).rgb;
    return max(picture, screen_from_light(light_from_screen(picture) + halo));
}
