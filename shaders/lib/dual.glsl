// Dual numbers: a value in w, and its gradient in xyz. A formula written in them carries its own Jacobian.
#define Dual vec4

const Dual DUAL_ONE = Dual(0.0, 0.0, 0.0, 1.0);

Dual times(Dual a, Dual b) {
    return Dual(a.w * b.xyz + b.w * a.xyz, a.w * b.w);
}

Dual square(Dual a) {
    return Dual(2.0 * a.w * a.xyz, a.w * a.w);
}

// The columns of `gradients` are those of x, y and z.
mat3x4 duals_of(vec3 z, mat3 gradients) {
    return mat3x4(Dual(gradients[0], z.x), Dual(gradients[1], z.y), Dual(gradients[2], z.z));
}

void split_duals(Dual x, Dual y, Dual z, out vec3 point, out mat3 gradients) {
    point = vec3(x.w, y.w, z.w);
    gradients = mat3(x.xyz, y.xyz, z.xyz);
}

// The Frobenius norm, which no direction is stretched by more than.
float largest_stretch(mat3 gradients) {
    return sqrt(dot(gradients[0], gradients[0]) + dot(gradients[1], gradients[1]) + dot(gradients[2], gradients[2]));
}

// The way in which the orbit's last radius grows fastest.
vec3 radius_gradient(vec3 z, mat3 gradients) {
    return gradients * (z * inversesqrt(dot(z, z) + 1e-20));
}
