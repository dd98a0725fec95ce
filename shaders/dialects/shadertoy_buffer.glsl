// Runs one of a Shadertoy shader's buffers.
void main() {
    vec4 nacci_own = vec4(0.0, 0.0, 0.0, 1.0);
    mainImage(nacci_own, gl_FragCoord.xy);
    nacci_colour = nacci_own;
}
