// Marks the squares of a rendered file whose samples agree so well that more would change nothing that shows.
#include "lib/texel.glsl"

uniform sampler2D u_mean; // with the mean square in alpha
uniform int u_side;       // of a square, in pixels
uniform float u_spread;   // the standard deviation below which a square has settled

out float settled;

void main() {
    vec2 corner = floor(gl_FragCoord.xy) * float(u_side) + 0.5;
    float variance = 0.0;
    for (int y = 0; y < u_side; y++) {
        for (int x = 0; x < u_side; x++) {
            vec4 mean = texel_at(u_mean, corner + vec2(x, y));
            variance += mean.a - dot(mean.rgb, mean.rgb);
        }
    }
    settled = float(variance < 3.0 * float(u_side * u_side) * u_spread * u_spread);
}
