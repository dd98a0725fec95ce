// Runs a shader of glslViewer or GLSL Sandbox, with what their vertex shaders would give it.
uniform vec2 nacci_size;

vec2 nacci_place() {
    return gl_FragCoord.xy / nacci_size;
}

// The picture is one unit high, with the origin in its middle.
vec2 nacci_surface_place() {
    return (gl_FragCoord.xy - 0.5 * nacci_size) / nacci_size.y;
}

void main() {
    nacci_colour = vec4(0.0);
    NACCI_SET_VARYINGS
    nacci_main();
#ifndef NACCI_BUFFER
    nacci_colour = nacci_shown(nacci_colour);
#endif
}
