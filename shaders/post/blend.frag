// Lays the second scene over the first. The modes are in the order of /layer/blend.
uniform sampler2D u_below, u_above;
uniform int u_blend;
uniform float u_mix;

in vec2 v_place;
out vec4 colour;

vec3 blended(vec3 below, vec3 above) {
    vec3 screened = below + above - below * above;
    if (u_blend == 1) return min(below + above, 1.0);
    if (u_blend == 2) return screened;
    if (u_blend == 3) return below * above;
    if (u_blend == 4) return abs(below - above);
    if (u_blend == 5) return max(below, above);
    if (u_blend == 6) return min(below, above);
    if (u_blend == 7) return mix(2.0 * below * above, 2.0 * screened - 1.0, greaterThan(below, vec3(0.5)));
    return above;
}

void main() {
    vec4 below = textureLod(u_below, v_place, 0.0), above = textureLod(u_above, v_place, 0.0);
    colour = vec4(mix(below.rgb, blended(below.rgb, above.rgb), u_mix * above.a), 1.0);
}
