// Triplex powers (White and Nylander): raise the radius to the power, and multiply both angles by it. The polar angle
// is measured from +z.
#include "complex.glsl"
#include "turns.glsl"

struct Spherical {
    float log2_radius, inverse_radius;
    vec2 turns; // polar and azimuth
};

Spherical spherical_of(vec3 z) {
    float flat_squared = dot(z.xy, z.xy), squared = flat_squared + z.z * z.z + 1e-30;
    return Spherical(0.5 * log2(squared), inversesqrt(squared), turns_of(vec2(sqrt(flat_squared), z.y), z.zx));
}

// For any real power. `stretch` is r^(power - 1); both results stop growing well short of overflow.
vec3 triplex_power(Spherical z, float power, vec2 extra_turns, out float stretch) {
    vec4 waves = cosines_of(power * z.turns.xxyy + (extra_turns.xxyy - vec4(0.0, 0.25, 0.0, 0.25)));
    float grown = exp2(clamp(power * z.log2_radius, -100.0, 50.0));
    stretch = grown * z.inverse_radius;
    return vec3(grown * waves.y * waves.zw, grown * waves.x);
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
