// The members of the set, on the plane through the target that faces the camera.
#include "camera.glsl"

uniform vec3 u_target;
uniform float u_target_distance;

out vec4 colour;

void main() {
    scene_prepare();
    vec2 offset = (gl_FragCoord.xy - u_centre) * u_cell * u_target_distance;
    colour = vec4(vec3(scene_probe(u_target + offset.x * u_right + offset.y * u_up).member), 1.0);
}
