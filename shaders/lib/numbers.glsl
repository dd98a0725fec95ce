// Tables of the numbers from 0 to 2^20, and how a cell shows each. Pass a constant `what`.
#include "music.glsl"
#include "palette.glsl"

const int SOURCE = 0, MOBIUS = 1, PRIMES = 2, COLLATZ = 3;

uniform sampler2D u_source, u_facts;

// The source's value, the Moebius function mod 3, 1 for a prime, or the Collatz steps to reach 1.
int number_value(int what, int number) {
    number = clamp(number, 0, 1 << 20);
    ivec2 place = ivec2(number & 1023, number >> 10);
    if (what == SOURCE) return int(texelFetch(u_source, place, 0).r * 255.0 + 0.5);
    vec3 facts = texelFetch(u_facts, place, 0).rgb;
    return int((what == MOBIUS ? facts.r : what == PRIMES ? facts.g : facts.b) * 65535.0 + 0.5);
}

// From 0 to 1.
float value_level(int what, int value) {
    int largest = what == SOURCE ? max(u_alphabet - 1, 1) : what == MOBIUS ? 2 : what == PRIMES ? 1 : 200;
    return min(float(value) / float(largest), 1.0);
}

// Zero is dark, and the other values are spread along the palette, which `shift` slides.
vec3 value_colour(int what, int value, float shift) {
    float level = value_level(what, value);
    if (what == COLLATZ) return palette_colour(0.8 * level) * (0.25 + level);
    return (value == 0 ? 0.2 : 1.25) * palette_colour(value == 0 ? 0.0 : 0.8 - 0.5 * level + shift);
}
