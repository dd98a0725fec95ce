// The colour of the surface itself.
#include "lib/domain.glsl"
#include "lib/palette.glsl"

uniform bool u_by_domain;

vec3 paint(Probe found, vec3 position, vec3 normal) {
#ifdef OWN_COLOURS
    vec3 own = clamp(scene_colour(position, normal), 0.0, 1.0);
#else
    vec3 own = palette_colour(clamp(found.hue, -1e4, 1e4));
#endif
    return u_by_domain ? domain_colour(found.orbit, u_palette_shift) : own;
}
