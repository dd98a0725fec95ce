// Draws a picture over the viewport: a still's samples onto their running mean, and the overlay's text.
uniform sampler2D u_picture;

in vec2 v_place;
out vec4 colour;

void main() {
    colour = textureLod(u_picture, v_place, 0.0);
}
