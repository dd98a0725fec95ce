// Triplex powers (White and Nylander): raise the radius to the power, and multiply both angles by it. The polar angle
// is measured from +z.

vec2 complex_product(vec2 a, vec2 b) {
    return vec2(a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x);
}

vec2 complex_square(vec2 a) {
    return vec2(a.x * a.x - a.y * a.y, 2.0 * a.x * a.y);
}

// On the z axis the azimuth is taken as zero.
vec2 triplex_azimuth_direction(vec2 xy, out float rho) {
    xy.x += dot(xy, xy) < 1e-30 ? 1e-14 : 0.0;
    float squared = dot(xy, xy), inverse = inversesqrt(squared);
    rho = squared * inverse;
    return xy * inverse;
}

// For any real power. `stretch` is r^(power - 1); both results stop growing well short of overflow.
vec3 triplex_power(vec3 z, float power, vec2 extra_angles, out float stretch) {
    float rho;
    vec2 around = triplex_azimuth_direction(z.xy, rho);
    float squared = rho * rho + z.z * z.z;
    vec2 angles = power * vec2(atan(rho, z.z), atan(around.y, around.x)) + extra_angles;
    float grown = exp2(clamp(0.5 * power * log2(squared), -120.0, 60.0));
    stretch = grown * inversesqrt(squared);
    return grown * vec3(sin(angles.x) * vec2(cos(angles.y), sin(angles.y)), cos(angles.x));
}

// The four binary digits of a whole power from 1 to 15, highest first.
bvec4 power_digits(float power) {
    return notEqual(ivec4(int(power)) & ivec4(8, 4, 2, 1), ivec4(0));
}

// `factor` times a whole power, from the first and second powers. The slowest to arrive is multiplied in last.
vec2 complex_whole_power(vec2 factor, vec2 first, vec2 second, bvec4 digits) {
    vec2 fourth = complex_square(second), eighth = complex_square(fourth);
    factor = digits.w ? complex_product(factor, first) : factor;
    factor = digits.z ? complex_product(factor, second) : factor;
    factor = digits.y ? complex_product(factor, fourth) : factor;
    return digits.x ? complex_product(factor, eighth) : factor;
}

float real_whole_power(float a, bvec4 digits) {
    float second = a * a, fourth = second * second;
    return (digits.w ? a : 1.0) * (digits.z ? second : 1.0) * (digits.y ? fourth : 1.0) *
           (digits.x ? fourth * fourth : 1.0);
}

// With no trigonometry: the powers of z + i rho and of (x + i y) / rho hold both angles. `turns` is the extra polar
// angle and the extra azimuth, each as a cosine and a sine.
vec3 triplex_whole_power(vec3 z, bvec4 digits, vec4 turns) {
    float flat_squared = dot(z.xy, z.xy) + 1e-30, rho = sqrt(flat_squared), inverse = 1.0 / flat_squared;
    vec2 polar = complex_whole_power(turns.xy, vec2(z.z, rho), vec2(z.z * z.z - flat_squared, 2.0 * z.z * rho), digits);
    vec2 around = complex_whole_power(turns.zw, z.xy * (rho * inverse), complex_square(z.xy) * inverse, digits);
    return vec3(polar.y * around, polar.x);
}
