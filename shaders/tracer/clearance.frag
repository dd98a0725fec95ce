// How low a flight can go. Each texel comes down its own line, from a top that is known to be open towards a base, and
// gives the least height above the base at which the camera keeps its clearance.
//
// Something that the line only passes near holds the camera up too, the more the nearer it is. So the answer changes
// smoothly as the line moves or the solid morphs, where a ray would jump at every edge.
#include "trace.glsl"

// The first row has each line's base and its top's height; the second its direction and the clearance.
// A clearance of 0 stands for a small share of the bounds.
uniform sampler2D u_lines;

layout(location = 0) out vec2 answer; // that height, and the free distance at the top

const int STEPS = 96;

void main() {
    Bounds bounds = prepare();
    vec4 base = texelFetch(u_lines, ivec2(gl_FragCoord.x, 0), 0), up = texelFetch(u_lines, ivec2(gl_FragCoord.x, 1), 0);
    up.w = up.w > 0.0 ? up.w : 0.004 * bounds.radius + 1e-9;
#ifdef NACCI_ENDLESS
    float height = min(base.w, max(min(bounds.half_width, bounds.radius) + 2.0 * up.w - base.z, 0.0) / max(up.z, 1e-9));
#else
    float height = min(base.w, 1.02 * bounds.radius + length(base.xyz) + 2.0 * up.w);
#endif
    float lowest = 0.0, at_top = 0.0;
    int done = 0;
    do {
        float free = distance_at(base.xyz + height * up.xyz), spare = free - up.w;
        at_top = done == 0 ? free : at_top;
        lowest = max(lowest, height - spare * (2.0 + max(spare, 0.0) / up.w));
        height -= 0.5 * bounds.stride / u_stride * max(free, 0.0);
    } while (++done < STEPS && height > lowest);
    // Below where the steps ran out, nothing is known.
    answer = vec2(max(lowest, height), at_top);
}
