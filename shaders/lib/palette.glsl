// The chosen palette, in linear light.
uniform vec3 u_palette[5]; // its colours at each fifth of the way round
uniform float u_palette_shift, u_palette_spread;

// The whole loop in u_palette_size steps. Each vector holds two of them, in the low and the high 16 bits of its parts.
uniform uvec3 u_palette_table[128];
uniform int u_palette_size;

vec3 palette_table_entry(int index) {
    return vec3(ivec3((u_palette_table[index >> 1] >> uint(16 * (index & 1))) & 0xffffu));
}

// `place` goes once round the palette from 0 to 1.
vec3 palette_colour(float place) {
    float along = float(u_palette_size) * fract(place * u_palette_spread + u_palette_shift);
    int index = max(min(int(along), u_palette_size - 1), 0), next = index + 1 < u_palette_size ? index + 1 : 0;
    return mix(palette_table_entry(index), palette_table_entry(next), along - float(index)) * (1.0 / 65535.0);
}
