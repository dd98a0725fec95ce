// In place of mirror.frag, this reflects the picture, which hangs round the solid with its middle behind the camera.
#include "hit.glsl"
#include "photo.glsl"

uniform sampler2D u_shape;

out vec4 colour;

const float BRIGHTNESS = 2.5, BLUR = 0.004;

void main() {
    vec3 mirrored = reflect(hit_here().ray, fetch_here(u_shape).xyz);
    vec3 seen = vec3(dot(mirrored, u_right), dot(mirrored, u_up), 1.0 - dot(mirrored, u_forward));
    colour = vec4(BRIGHTNESS * photo_light(0.75 * seen.xy / max(length(seen), 1e-4), BLUR), 1.0);
}
