// What a shader for WebGL draws into.
out vec4 nacci_colour;

// A canvas shows what is no number as black.
vec4 nacci_shown(vec4 colour) {
    return mix(clamp(colour, 0.0, 1.0), vec4(0.0), isnan(colour));
}
