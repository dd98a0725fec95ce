// The chosen palette, in linear light.
uniform vec3 u_palette[5]; // its colours at each fifth of the way round
uniform float u_palette_shift, u_palette_spread;

// The whole loop in u_palette_size steps, and then its first colour again.
uniform sampler2D u_palette_table;
uniform float u_palette_size;

vec3 palette_table_entry(float index) {
    return textureLod(u_palette_table, vec2((index + 0.5) * (1.0 / 257.0), 0.5), 0.0).rgb;
}

// `place` goes once round the palette from 0 to 1.
vec3 palette_colour(float place) {
    float along = u_palette_size * fract(place * u_palette_spread + u_palette_shift), index = floor(along);
    return mix(palette_table_entry(index), palette_table_entry(index + 1.0), along - index);
}
