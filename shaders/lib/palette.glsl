// The chosen palette, in linear light.
uniform vec3 u_palette[5];
uniform float u_palette_shift, u_palette_spread;

// `place` goes once round the palette from 0 to 1.
vec3 palette_colour(float place) {
    float along = 5.0 * fract(place * u_palette_spread + u_palette_shift);
    vec3 colour = mix(u_palette[0], u_palette[1], clamp(along, 0.0, 1.0));
    colour = mix(colour, u_palette[2], clamp(along - 1.0, 0.0, 1.0));
    colour = mix(colour, u_palette[3], clamp(along - 2.0, 0.0, 1.0));
    colour = mix(colour, u_palette[4], clamp(along - 3.0, 0.0, 1.0));
    return mix(colour, u_palette[0], clamp(along - 4.0, 0.0, 1.0));
}
