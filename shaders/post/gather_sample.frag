// One more sample for a rendered file's running mean. Alpha gathers the mean square, from which settle.frag tells the
// variance.
#include "lib/texel.glsl"
#include "tracer/settled.glsl"

uniform sampler2D u_picture;

out vec4 colour;

void main() {
    if (has_settled()) discard;
    vec3 traced = texel_at(u_picture, gl_FragCoord.xy).rgb;
    colour = vec4(traced, dot(traced, traced));
}
