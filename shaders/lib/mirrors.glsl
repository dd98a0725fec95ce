// The kaleidoscopes of the regular solids (after Knighty). Pass a constant symmetry, so that the others are compiled
// away.
const int TETRAHEDRAL = 0, OCTAHEDRAL = 1, CUBIC = 2, ICOSAHEDRAL = 3;
const float GOLDEN = 1.618034;

// One corner of the solid, at distance 1.
vec3 corner_of(int symmetry) {
    return normalize(symmetry == OCTAHEDRAL ? vec3(1.0, 0.0, 0.0)
                     : symmetry == ICOSAHEDRAL ? vec3(0.0, 1.0, GOLDEN) : vec3(1.0));
}

vec3 mirrored(vec3 z, vec3 normal) {
    return z - 2.0 * min(dot(z, normal), 0.0) * normal;
}

vec3 descending(vec3 z) {
    float high = max(z.x, max(z.y, z.z)), low = min(z.x, min(z.y, z.z));
    return vec3(high, max(min(z.x, z.y), min(max(z.x, z.y), z.z)), low);
}

// Into the one cell of the kaleidoscope that holds that corner.
vec3 folded_in_mirrors(int symmetry, vec3 z) {
    if (symmetry == TETRAHEDRAL) {
        vec3 sizes = descending(abs(z));
        return vec3(sizes.xy, z.x * z.y * z.z < 0.0 ? -sizes.z : sizes.z);
    }
    if (symmetry <= CUBIC) return descending(abs(z));
    const vec3 SLANT = vec3(-0.5 * GOLDEN, -0.5, 0.5 / GOLDEN);
    return abs(mirrored(abs(mirrored(abs(mirrored(abs(z), SLANT)), SLANT)), SLANT));
}

vec3 scaled_from(vec3 corner, float factor, vec3 z) {
    return factor * z - (factor - 1.0) * corner;
}
