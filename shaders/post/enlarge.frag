// Stretches the picture over the window.
#include "enlarge.glsl"

uniform sampler2D u_picture;

in vec2 v_place;
out vec4 colour;

void main() {
    colour = vec4(enlarged(u_picture, v_place), 1.0);
}
