// What the squares in four dimensions share: the slice, and the bounds. It reads the scene's c, cw, w and turn_w.
#define Point vec4
#include "orbit.glsl"
#include "rotation.glsl"

mat4 slice_rotation;
float reach; // past which r^2 outgrows r + |c|

Bounds scene_prepare() {
    slice_rotation = rotation_into_w(turn_w);
    reach = min(julia ? 0.5 + sqrt(0.25 + length(vec4(c, cw))) : 2.0, bailout);
    return Bounds(reach, reach, julia ? 0.8 : 1.0);
}

Orbit sliced_orbit(vec3 p) {
    return orbit_from(slice_rotation * vec4(p, w), vec4(c, cw), 1.15);
}

Probe quadratic_probe(Orbit orbit, float estimate) {
    return Probe(bounded_distance(orbit, estimate), orbit.member, 0.05 + 0.7 * sqrt(orbit.trap),
                 1.0 - smoothstep(0.02, 0.35, orbit.trap), orbit.early);
}
