// The colour of the surface itself.
#include "lib/domain.glsl"
#include "lib/palette.glsl"

uniform bool u_by_domain;

vec3 paint(Probe found) {
    return u_by_domain ? domain_colour(found.orbit, u_palette_shift) : palette_colour(clamp(found.hue, -1e4, 1e4));
}
