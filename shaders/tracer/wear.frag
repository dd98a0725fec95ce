// Lays the picture on the solid from three sides. Each point takes most from the side that it faces.
#include "hit.glsl"
#include "photo.glsl"

uniform sampler2D u_shape, u_material;
uniform float u_wear, u_wear_size;

out vec4 material;

void main() {
    Hit hit = hit_here();
    vec3 normal = fetch_here(u_shape).xyz, place = hit.position / u_wear_size;
    vec3 shares = normal * normal;
    shares = shares * shares * shares + 1e-6;
    // From behind, a side is turned about, so that writing reads the right way.
    vec3 turn = 2.0 * step(0.0, normal) - 1.0;
    float blur = 0.5 * hit.travelled * u_cell.y / u_wear_size;
    vec3 worn = shares.x * photo_light(vec2(turn.x * place.y, place.z), blur) +
                shares.y * photo_light(vec2(-turn.y * place.x, place.z), blur) +
                shares.z * photo_light(vec2(place.x, turn.z * place.y), blur);
    material = fetch_here(u_material);
    material.rgb = mix(material.rgb, worn / (shares.x + shares.y + shares.z), u_wear);
}
