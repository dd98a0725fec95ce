// Each pixel is the mean of a square of samples over its share of a larger picture, each raised to a power.
uniform sampler2D u_picture;
uniform vec2 u_spacing;
uniform int u_samples; // along each side
uniform float u_power;

in vec2 v_place;
out vec4 colour;

void main() {
    vec3 sum = vec3(0.0);
    for (int i = 0; i < u_samples * u_samples; i++) {
        vec2 offset = vec2(i % u_samples, i / u_samples) - 0.5 * float(u_samples - 1);
        sum += pow(max(textureLod(u_picture, v_place + offset * u_spacing, 0.0).rgb, 1e-6), vec3(u_power));
    }
    colour = vec4(sum / float(u_samples * u_samples), 1.0);
}
