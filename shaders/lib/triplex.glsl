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

vec2 complex_whole_power(vec2 a, bvec4 digits) {
    const vec2 one = vec2(1.0, 0.0);
    vec2 second = complex_square(a), fourth = complex_square(second), eighth = complex_square(fourth);
    vec2 low = complex_product(digits.w ? a : one, digits.z ? second : one);
    return complex_product(complex_product(low, digits.y ? fourth : one), digits.x ? eighth : one);
}

float real_whole_power(float a, bvec4 digits) {
    float second = a * a, fourth = second * second;
    return (digits.w ? a : 1.0) * (digits.z ? second : 1.0) * (digits.y ? fourth : 1.0) *
           (digits.x ? fourth * fourth : 1.0);
}

// With no trigonometry: the powers of z + i rho and of (x + i y) / rho hold both angles. `turns` is the extra polar
// angle and the extra azimuth, each as a cosine and a sine.
vec3 triplex_whole_power(vec3 z, bvec4 digits, vec4 turns) {
    float rho;
    vec2 around = triplex_azimuth_direction(z.xy, rho);
    vec2 polar = complex_product(complex_whole_power(vec2(z.z, rho), digits), turns.xy);
    return vec3(polar.y * complex_product(complex_whole_power(around, digits), turns.zw), polar.x);
}
