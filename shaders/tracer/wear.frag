// Lays the picture on the solid from three sides. Each point takes most from the side that it faces.
#include "hit.glsl"
#include "photo.glsl"

uniform sampler2D u_shape, u_material;
uniform float u_wear, u_wear_size;
uniform vec3 u_period; // of an endless scene; 0 along an axis that does not repeat

out vec4 material;

// The picture on one side. Where the scene repeats, whole mirrored pairs of it are fitted into a period, so that it
// stands still when the camera wraps into the next cell.
vec3 side_light(vec2 place, vec2 period, float pixel) {
    vec2 shape = vec2(u_photo_size.x / u_photo_size.y, 1.0), size = u_wear_size * shape;
    vec2 fitted = 0.5 * period / max(floor(0.5 * period / size + 0.5), 1.0);
    size = mix(size, fitted, greaterThan(period, vec2(0.0)));
    return photo_light(place * shape / size, pixel / size.y);
}

void main() {
    Hit hit = hit_here();
    vec3 normal = fetch_here(u_shape).xyz, place = hit.position;
    vec3 shares = normal * normal;
    shares = shares * shares * shares + 1e-6;
    // From behind, a side is turned about, so that writing reads the right way.
    vec3 turn = 2.0 * step(0.0, normal) - 1.0;
    float pixel = 0.5 * hit.travelled * u_cell.y;
    vec3 worn = shares.x * side_light(vec2(turn.x * place.y, place.z), u_period.yz, pixel) +
                shares.y * side_light(vec2(-turn.y * place.x, place.z), u_period.xz, pixel) +
                shares.z * side_light(vec2(place.x, turn.z * place.y), u_period.xy, pixel);
    material = fetch_here(u_material);
    material.rgb = mix(material.rgb, worn / (shares.x + shares.y + shares.z), u_wear);
}
