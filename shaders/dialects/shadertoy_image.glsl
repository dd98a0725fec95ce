// Runs a Shadertoy shader's image, whose alpha is not used. The shader's macros are still defined, so it says little.
void main() {
    vec4 nacci_own = vec4(0.0, 0.0, 0.0, 1.0);
    mainImage(nacci_own, gl_FragCoord.xy);
    nacci_colour = nacci_shown(nacci_own);
    nacci_colour[3] = 1.0;
}
