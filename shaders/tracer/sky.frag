// Fills the pixels whose rays hit nothing.
#include "lib/colour.glsl"
#include "lighting.glsl"

uniform float u_exposure;

out vec4 colour;

void main() {
    colour = vec4(screen_from_light(sky(ray_through(gl_FragCoord.xy)) * u_exposure), 6e4);
}
