// The picture of /look/picture, or the layer below, as a solid wears or mirrors it.
uniform sampler2D u_photo;
uniform vec2 u_photo_size;

// Every other copy is mirrored, so that no seam shows. A unit is the picture's height, and `blur` is a width in those.
vec3 photo_light(vec2 place, float blur) {
    place.x *= u_photo_size.y / u_photo_size.x;
    vec2 folded = 1.0 - abs(2.0 * fract(0.5 * place + 0.25) - 1.0);
    vec3 level = textureLod(u_photo, folded, log2(max(blur * u_photo_size.y, 1.0))).rgb;
    return pow(max(level, 1e-6), vec3(2.2));
}
