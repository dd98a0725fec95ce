// Two orbits of z^2 + c, worked out on the CPU from the scene's centre, julia, c and iterations: first the centre's,
// and from ORBIT_OF_ZERO on, that of 0.
const int ORBIT_OF_ZERO = 11000;

uniform sampler2D u_reference;

// The third number is 1 at an orbit's last point.
vec3 reference_at(int index) {
    int row = int((float(index) + 0.5) * 0.001);
    return texelFetch(u_reference, ivec2(index - 1000 * row, row), 0).xyz;
}
