// Rotations, from angles in degrees.

// About x, then y, then z.
mat3 rotation_by(vec3 angles_deg) {
    vec3 c = cos(radians(angles_deg)), s = sin(radians(angles_deg));
    return mat3(c.z, s.z, 0.0, -s.z, c.z, 0.0, 0.0, 0.0, 1.0) * mat3(c.y, 0.0, -s.y, 0.0, 1.0, 0.0, s.y, 0.0, c.y) *
           mat3(1.0, 0.0, 0.0, 0.0, c.x, s.x, 0.0, -s.x, c.x);
}

// Turns x towards w, then y, then z.
mat4 rotation_into_w(vec3 angles_deg) {
    vec3 c = cos(radians(angles_deg)), s = sin(radians(angles_deg));
    mat4 of_x = mat4(c.x, 0.0, 0.0, s.x, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, -s.x, 0.0, 0.0, c.x);
    mat4 of_y = mat4(1.0, 0.0, 0.0, 0.0, 0.0, c.y, 0.0, s.y, 0.0, 0.0, 1.0, 0.0, 0.0, -s.y, 0.0, c.y);
    mat4 of_z = mat4(1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, c.z, s.z, 0.0, 0.0, -s.z, c.z);
    return of_z * of_y * of_x;
}
