// The picture's light above a soft threshold, at a quarter of its size.
#include "lib/colour.glsl"

uniform sampler2D u_picture;

in vec2 v_place;
out vec4 colour;

void main() {
    vec2 texel = 1.0 / vec2(textureSize(u_picture, 0));
    vec3 mean = vec3(0.0);
    for (int corner = 0; corner < 4; corner++)
        mean += 0.25 * textureLod(u_picture, v_place + texel * (vec2(corner & 1, corner >> 1) * 2.0 - 1.0), 0.0).rgb;
    vec3 light = light_from_screen(clamp(mean, 0.0, 1.0));
    float peak = max(light.r, max(light.g, light.b));
    colour = vec4(light * peak / (peak + 0.6), 1.0);
}
