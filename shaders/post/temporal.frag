// Builds the picture up from sparse rays, which fall in new places each frame. Each pixel is blended with where the
// same surface was in the frame before. The old colour is held near the new ones round it, so what has changed leaves
// no trail. Alpha is the weight of what a pixel has gathered.
#include "lib/texel.glsl"

uniform sampler2D u_current, u_history;
uniform vec3 u_eye_moved; // since the last frame, in that frame's pixels times depth
uniform mat3 u_to_last;   // the same of a pixel at depth 1
uniform vec4 u_to_rays;   // scale and shift from a pixel to the grid of rays
uniform float u_past;     // the most weight that the past may have
uniform float u_slack;    // how far it may stray from the new colours
uniform vec2 u_spread;    // the weight of a ray within its own pixel, and of plain interpolation between rays
uniform vec2 u_lens;      // the depth that is in focus, and the blur of the far distance in pixels
uniform bool u_is_still;
uniform float u_slant;    // 1 or -1, by turns

out vec4 colour;

// A linear fetch at t of the way between two texels blurs with a variance of t(1 - t), and frame upon frame that would
// melt the picture. Two more fetches along the blur measure the curvature that takes it back.
vec4 history_at(vec2 place, vec2 size) {
    vec2 between = fract(place - 0.5), variances = between * (1.0 - between) + 1e-6;
    float variance = max(variances.x, variances.y);
    vec2 at = clamp(place / size, 0.0, 1.0), aside = sqrt(variances / variance) * vec2(1.0, u_slant) / size;
    vec4 old = textureLod(u_history, at, 0.0);
    vec3 around = 0.5 * (textureLod(u_history, at + aside, 0.0).rgb + textureLod(u_history, at - aside, 0.0).rgb);
    return vec4(old.rgb + 1.1 * variance * (old.rgb - around), old.a);
}

void main() {
    vec2 among = gl_FragCoord.xy * u_to_rays.xy + u_to_rays.zw, corner = floor(among), along = among - corner;
    mat4 rays = mat4(texel_at(u_current, corner + vec2(0.5, 0.5)), texel_at(u_current, corner + vec2(1.5, 0.5)),
                     texel_at(u_current, corner + vec2(0.5, 1.5)), texel_at(u_current, corner + vec2(1.5, 1.5)));
    vec4 low = min(min(rays[0], rays[1]), min(rays[2], rays[3])),
        high = max(max(rays[0], rays[1]), max(rays[2], rays[3]));

    // A ray counts in full within its own pixel. Plain interpolation takes over as the past is given up.
    vec4 linear = vec4(1.0 - along, along), apart = linear.zwxy / u_to_rays.xyxy;
    vec4 near = max(1.0 - apart * apart * 1.2, 0.0), broad = 1.0 - min(linear.zwxy, apart);
    near *= near;
    vec4 weights = u_spread.x * near.xzxz * near.yyww + u_spread.y * broad.xzxz * broad.yyww;

    // The nearest depth, so that a silhouette moves with the solid and not with the sky.
    vec3 projected = u_eye_moved + u_to_last * vec3(gl_FragCoord.xy, 1.0) * low.a;
    vec2 size = vec2(textureSize(u_history, 0)), place = clamp(projected.xy / max(projected.z, 1e-12), -1e6, 1e6);
    bool was_seen = projected.z > 0.0 && all(lessThan(abs(place - 0.5 * size), 0.5 * size));
    vec4 old = history_at(place, size);

    // Where the rays lie on a gentle slope there is no detail to gather, and a glow that does not move with its
    // background would only show their grid. Fast motion hides detail too, and uncovers what the past never saw.
    vec3 range = high.rgb - low.rgb;
    vec2 moved = place - gl_FragCoord.xy;
    float twist = abs(dot((rays[0] - rays[1] - rays[2] + rays[3]).rgb, vec3(1.0 / 3.0)));
    float contrast = 0.6 * max(range.r, max(range.g, range.b)) + 4.0 * twist;
    float flatness = u_is_still ? 0.0 : 1.0 - smoothstep(0.03, 0.14, contrast);
    float slowness = 1.0 / (1.0 + 0.02 * dot(moved, moved));
    weights += (0.4 * flatness + 0.3 * (1.0 - slowness)) * linear.xzxz * linear.yyww;
    // Out of focus the rays differ only by the blur's own noise, so none has a pixel to itself.
    float blur = u_lens.y * abs(1.0 - u_lens.x / max(low.a, 1e-9));
    weights = mix(weights, 0.2 * linear.xzxz * linear.yyww, 0.8 * smoothstep(1.0, 2.5, blur));
    vec3 slack = u_slack * slowness * (1.0 - flatness) * (range + 0.007 * u_slack);
    float past = was_seen ? min(old.a, u_past) : 0.0, total = past + dot(weights, vec4(1.0));
    colour = vec4(((rays * weights).rgb + past * clamp(old.rgb, low.rgb - slack, high.rgb + slack)) / total, total);
}
