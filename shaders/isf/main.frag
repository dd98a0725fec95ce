// Runs a plain scene's own main, from a defined colour in case it writes none.
#undef main

void main() {
    isf_FragColor = vec4(0.0);
    isf_main();
}
