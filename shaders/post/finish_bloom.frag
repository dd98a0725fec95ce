// As finish.frag, with the bloom added as light.
#include "finish.glsl"
#include "lib/colour.glsl"

uniform sampler2D u_bloom;
uniform float u_bloom_amount;

in vec2 v_place;

void main() {
    vec3 picture = picture_here(), halo = u_bloom_amount * textureLod(u_bloom, v_place, 0.0).rgb;
    write_dithered(max(picture, screen_from_light(light_from_screen(picture) + halo)));
}
