// Builds the picture up from sparse rays, which fall in new places each frame. Each pixel is blended with where the
// same surface was in the frame before. The old colour is held near the new ones round it, so what has changed leaves
// no trail. Alpha is the weight of what a pixel has gathered.
#include "lens.glsl"
#include "lib/texel.glsl"

uniform sampler2D u_current, u_history;
uniform vec3 u_eye_moved; // since the last frame, in that frame's pixels times depth
uniform mat3 u_to_last;   // the same of a pixel at depth 1
uniform vec4 u_to_rays;   // scale and shift from a pixel to the grid of rays
uniform float u_past;     // the most weight that the past may have
uniform float u_slack;    // how far it may stray from the new colours
uniform float u_restore;  // how much of the blur of moving the past is taken back
uniform vec2 u_spread;    // the weight of a ray within its own pixel, and of plain interpolation between rays
uniform bool u_is_still;
uniform float u_slant; // 1 or -1, by turns

out vec4 colour;

// A ray counts for nothing past 1 / sqrt(FALL_OFF) pixels.
const float FALL_OFF = 1.2;
// Between these contrasts, rays go from lying on a gentle slope to holding detail.
const float FLAT = 0.03, DETAILED = 0.14;
// Between these radii of blur, in pixels, a surface goes out of focus.
const float FOCUSED = 1.0, BLURRED = 2.5;
// At 1 / sqrt(HASTE) pixels a frame, the past is trusted half as much.
const float HASTE = 0.02;

// The four rays round a pixel, with depth in alpha. It is negative in a lamp's glare.
struct Rays {
    mat4 colours;
    vec4 low, high;
    float depth; // the nearest, so that a silhouette moves with the solid and not with the sky
    vec4 linear; // the weights of the left, lower, right and upper pair
};

Rays rays_here() {
    vec2 among = gl_FragCoord.xy * u_to_rays.xy + u_to_rays.zw, corner = floor(among), along = among - corner;
    mat4 four = mat4(texel_at(u_current, corner + vec2(0.5, 0.5)), texel_at(u_current, corner + vec2(1.5, 0.5)),
                     texel_at(u_current, corner + vec2(0.5, 1.5)), texel_at(u_current, corner + vec2(1.5, 1.5)));
    float depth = min(min(abs(four[0].a), abs(four[1].a)), min(abs(four[2].a), abs(four[3].a)));
    return Rays(four, min(min(four[0], four[1]), min(four[2], four[3])),
                max(max(four[0], four[1]), max(four[2], four[3])), depth, vec4(1.0 - along, along));
}

vec4 weights_of(vec4 sides) {
    return sides.xzxz * sides.yyww;
}

// A linear fetch at t of the way between two texels blurs with a variance of t(1 - t), and frame upon frame that would
// melt the picture. Two more fetches along the blur measure the curvature that takes it back.
vec4 history_at(vec2 place, vec2 size) {
    vec2 between = fract(place - 0.5), variances = between * (1.0 - between) + 1e-6;
    float variance = max(variances.x, variances.y);
    vec2 at = clamp(place / size, 0.0, 1.0), aside = sqrt(variances / variance) * vec2(1.0, u_slant) / size;
    vec4 old = textureLod(u_history, at, 0.0);
    vec3 around = 0.5 * (textureLod(u_history, at + aside, 0.0).rgb + textureLod(u_history, at - aside, 0.0).rgb);
    return vec4(old.rgb + u_restore * variance * (old.rgb - around), old.a);
}

// Where the rays lie on a gentle slope there is no detail to gather, and a glow that does not move with its background
// would only show their grid.
float flatness_of(Rays rays) {
    vec3 range = rays.high.rgb - rays.low.rgb;
    vec4 twist = rays.colours * vec4(1.0, -1.0, -1.0, 1.0);
    float contrast = 0.6 * max(range.r, max(range.g, range.b)) + 4.0 * abs(dot(twist.rgb, vec3(1.0 / 3.0)));
    return u_is_still ? 0.0 : rays.high.a < 0.0 ? 1.0 : 1.0 - smoothstep(FLAT, DETAILED, contrast);
}

// A ray counts in full within its own pixel. Plain interpolation takes over as the past is given up.
vec4 ray_weights(Rays rays, float flatness, float slowness) {
    vec4 apart = rays.linear.zwxy / u_to_rays.xyxy, linear = weights_of(rays.linear);
    vec4 near = max(1.0 - apart * apart * FALL_OFF, 0.0), broad = 1.0 - min(rays.linear.zwxy, apart);
    vec4 weights = u_spread.x * weights_of(near * near) + u_spread.y * weights_of(broad);
    weights = mix(weights, 0.6 * linear, flatness) + 0.3 * (1.0 - slowness) * linear;
    // Out of focus the rays differ only by the blur's own noise, so none has a pixel to itself.
    return mix(weights, 0.2 * linear, 0.8 * smoothstep(FOCUSED, BLURRED, blur_at(rays.depth)));
}

void main() {
    Rays rays = rays_here();
    vec3 projected = u_eye_moved + u_to_last * vec3(gl_FragCoord.xy, 1.0) * rays.depth;
    vec2 size = vec2(textureSize(u_history, 0)), place = clamp(projected.xy / max(projected.z, 1e-12), -1e6, 1e6);
    bool was_seen = projected.z > 0.0 && all(lessThan(abs(place - 0.5 * size), 0.5 * size));
    vec4 old = history_at(place, size);

    // Fast motion hides detail, and uncovers what the past never saw.
    vec2 moved = place - gl_FragCoord.xy;
    float slowness = 1.0 / (1.0 + HASTE * dot(moved, moved)), flatness = flatness_of(rays);
    vec4 weights = ray_weights(rays, flatness, slowness);
    vec3 slack = u_slack * slowness * (1.0 - flatness) * (rays.high.rgb - rays.low.rgb + 0.007 * u_slack);
    vec3 held = clamp(old.rgb, rays.low.rgb - slack, rays.high.rgb + slack);
    float past = was_seen ? min(old.a, u_past) : 0.0, total = past + dot(weights, vec4(1.0));
    colour = vec4(((rays.colours * weights).rgb + past * held) / total, total);
}
