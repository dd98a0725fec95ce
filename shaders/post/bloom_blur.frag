// A tent filter, for halving the bloom's size and for doubling it again.
uniform sampler2D u_picture;
uniform float u_reach; // in the source's texels

in vec2 v_place;
out vec4 colour;

void main() {
    vec2 reach = u_reach / vec2(textureSize(u_picture, 0));
    colour = vec4(0.0);
    for (int corner = 0; corner < 4; corner++)
        colour += 0.25 * textureLod(u_picture, v_place + reach * (vec2(corner & 1, corner >> 1) * 2.0 - 1.0), 0.0);
}
