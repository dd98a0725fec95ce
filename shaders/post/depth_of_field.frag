// Blurs the traced rays by how far each is from the focus. Every ray spreads over its own circle of confusion, which is
// gathered here from a disc of neighbours. The disc turns from frame to frame, so that blending smooths its pattern.
#include "lens.glsl"
#include "lib/noise.glsl"

uniform sampler2D u_picture; // with depth in alpha
uniform float u_widest;      // the most radius that any circle may have
uniform float u_phase;

out vec4 colour;

const int SAMPLES = 20;
const mat2 GOLDEN_TURN = mat2(-0.7373689, 0.6754903, -0.6754903, -0.7373689);

float circle_at(float depth) {
    return min(blur_at(abs(depth)), u_widest);
}

// Bright points keep their brightness as they spread, as they do through a lens.
vec3 spread(vec3 screen) {
    return screen * screen;
}

void main() {
    ivec2 last = textureSize(u_picture, 0) - 1;
    vec4 own = texelFetch(u_picture, ivec2(gl_FragCoord.xy), 0);
    float own_circle = circle_at(own.a), angle = 6.2831853 * (pixel_noise(gl_FragCoord.xy) + u_phase);
    vec2 direction = vec2(cos(angle), sin(angle));
    vec3 sum = spread(own.rgb);
    for (int i = 1; i <= SAMPLES; i++) {
        // The samples crowd towards the middle, where small circles need them.
        float share = float(i) / float(SAMPLES), radius = u_widest * share * (0.35 + 0.65 * sqrt(share));
        direction = GOLDEN_TURN * direction;
        vec4 other = texelFetch(u_picture, clamp(ivec2(gl_FragCoord.xy + radius * direction), ivec2(0), last), 0);
        // What lies behind does not spread over something sharper.
        float circle = abs(other.a) > abs(own.a) ? min(circle_at(other.a), own_circle) : circle_at(other.a);
        sum += mix(sum / float(i), spread(other.rgb), clamp(circle - radius + 0.5, 0.0, 1.0) * min(2.0 * circle, 1.0));
    }
    colour = vec4(sqrt(sum / float(SAMPLES + 1)), own.a);
}
