// What is cut out of the solid: all beyond the plane of /look/cut, and the passage of a flight through a tunnel.
#include "camera.glsl"

uniform float u_cut;
uniform vec3 u_cut_normal;

float cut_offset;

#ifdef NACCI_ENDLESS
uniform float u_endless_cut_offset; // An endless scene has no middle, so its plane goes with the camera.

void place_cut(Bounds bounds) {
    cut_offset = u_cut > 0.0 ? u_endless_cut_offset : MISS;
}
#else
void place_cut(Bounds bounds) {
    cut_offset = u_cut > 0.0 ? bounds.radius * (1.0 - 2.0 * u_cut) : MISS;
}
#endif

float beyond_plane(vec3 p) {
    return dot(p, u_cut_normal) - cut_offset;
}

#ifdef NACCI_TUNNEL
// The tunnel is a ring round this axis, or with a ring's radius of 0 a straight line along it.
uniform vec3 u_tunnel_centre, u_tunnel_axis;
uniform float u_tunnel_ring, u_tunnel_radius;

vec3 to_tunnel(vec3 p) {
    vec3 from_centre = p - u_tunnel_centre, along_axis = dot(from_centre, u_tunnel_axis) * u_tunnel_axis;
    vec3 across = from_centre - along_axis;
    return across * (u_tunnel_ring * inversesqrt(dot(across, across) + 1e-30) - 1.0) - sign(u_tunnel_ring) * along_axis;
}

float beyond_cut(vec3 p) {
    return max(beyond_plane(p), u_tunnel_radius - length(to_tunnel(p)));
}

vec3 cut_normal(vec3 p) {
    return beyond_plane(p) < beyond_cut(p) ? normalize(to_tunnel(p) + 1e-12) : u_cut_normal;
}
#else
float beyond_cut(vec3 p) {
    return beyond_plane(p);
}

vec3 cut_normal(vec3 p) {
    return u_cut_normal;
}
#endif
