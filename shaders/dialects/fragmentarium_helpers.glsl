// The functions that fractals expect of Fragmentarium's MathUtils.frag. Angles are in degrees.
#define FLT_MAX 3.402823466e+38
#define FLT_MIN 1.175494351e-38

// Rodrigues's formula, turning clockwise about the axis. The axis is used as it is, of unit length or not.
mat3 rotationMatrix3(vec3 axis, float angle) {
    float cosine = cos(radians(angle));
    mat3 crossed = mat3(cross(vec3(1.0, 0.0, 0.0), axis), cross(vec3(0.0, 1.0, 0.0), axis), cross(vec3(0.0, 0.0, 1.0), axis));
    return mat3(cosine) + (1.0 - cosine) * outerProduct(axis, axis) + sin(radians(angle)) * crossed;
}

mat3 rotationMatrixXYZ(vec3 angles) {
    mat3 axes = mat3(1.0);
    return rotationMatrix3(axes[0], angles.x) * rotationMatrix3(axes[1], angles.y) * rotationMatrix3(axes[2], angles.z);
}

mat4 rotationMatrix(vec3 axis, float angle) {
    return mat4(rotationMatrix3(axis, angle));
}

mat4 translate(vec3 offset) {
    mat4 moved = mat4(1.0);
    moved[3].xyz = offset;
    return moved;
}

mat4 scale4(float factor) {
    return mat4(mat3(factor));
}

// From 0 to 1, and the same for the same seed.
float rand(vec3 seed) {
    uvec3 parts = floatBitsToUint(seed + 0.0);
    uint bits = (parts.x * 0x9e3779b1u ^ parts.x >> 16u) + (parts.y * 0x85ebca6bu ^ parts.y >> 15u) + (parts.z * 0x27d4eb2fu ^ parts.z >> 14u);
    bits = (bits ^ bits >> 16u) * 0xc2b2ae35u;
    return float((bits ^ bits >> 13u) * 0x9e3779b1u >> 8u) / 16777216.0;
}

float rand(vec2 seed) {
    return rand(vec3(seed, 1.0));
}

float rand(float seed) {
    return rand(vec2(seed, 1.0));
}

vec2 rand2(vec2 seed) {
    return vec2(rand(seed), rand(vec3(seed, 2.0)));
}
