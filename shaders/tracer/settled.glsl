// Where a rendered file needs no more samples.
#include "lib/texel.glsl"

uniform sampler2D u_settled;
uniform int u_settled_side; // of the square that a texel stands for, in this pass's fragments; 0 if there is no map

bool has_settled() {
    return u_settled_side > 0 && texel_at(u_settled, gl_FragCoord.xy / float(max(u_settled_side, 1))).r > 0.5;
}
