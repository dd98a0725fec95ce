// The mask and normal views, drawn over black where rays hit.
#include "hit.glsl"

uniform sampler2D u_shape;
uniform bool u_shows_normal;

out vec4 colour;

void main() {
    colour = vec4(u_shows_normal ? 0.5 + 0.5 * fetch_here(u_shape).xyz : vec3(1.0), 1.0);
}
