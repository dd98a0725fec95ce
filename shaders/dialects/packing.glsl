// GLSL ES 3.00 can pack two numbers into 32 bits, which GLSL has only from 4.20.

uint nacci_joined(uvec2 halves) {
    return (halves.x & 0xffffu) | halves.y << 16;
}

uvec2 nacci_halves(uint both) {
    return uvec2(both & 0xffffu, both >> 16);
}

uint nacci_packUnorm2x16(vec2 pair) {
    return nacci_joined(uvec2(round(clamp(pair, 0.0, 1.0) * 65535.0)));
}

vec2 nacci_unpackUnorm2x16(uint both) {
    return vec2(nacci_halves(both)) / 65535.0;
}

uint nacci_packSnorm2x16(vec2 pair) {
    return nacci_joined(uvec2(ivec2(round(clamp(pair, -1.0, 1.0) * 32767.0))));
}

vec2 nacci_unpackSnorm2x16(uint both) {
    return max(vec2(ivec2(nacci_halves(both) << 16) >> 16) / 32767.0, -1.0);
}

// A half float's exponent is 112 less than a float's, and below 2^-14 it counts in even steps of 2^-24.
uint nacci_half_of(float number) {
    float size = min(abs(number), 65536.0);
    uint bits = size < 6.103515625e-5 ? uint(round(size * 16777216.0)) : ((floatBitsToUint(size) + 0x1000u) >> 13) - (112u << 10);
    return bits | (floatBitsToUint(number) >> 16 & 0x8000u);
}

float nacci_from_half(uint bits) {
    uint size = bits & 0x7fffu;
    float number = size < 0x400u ? float(size) / 16777216.0 : uintBitsToFloat((size + (112u << 10)) << 13);
    return bits == size ? number : -number;
}

uint nacci_packHalf2x16(vec2 pair) {
    return nacci_joined(uvec2(nacci_half_of(pair.x), nacci_half_of(pair.y)));
}

vec2 nacci_unpackHalf2x16(uint both) {
    return vec2(nacci_from_half(both & 0xffffu), nacci_from_half(both >> 16));
}
