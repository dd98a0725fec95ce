// Hands a Fragmentarium fractal's DE() to nacci's tracer.

Bounds scene_prepare() {
#ifdef providesInit
    init();
#endif
    float nacci_reach = clamp(MaxDistance, 1.0, 100.0);
    return Bounds(nacci_reach, nacci_reach, clamp(FudgeFactor, 0.05, 1.0));
}

Probe scene_probe(vec3 nacci_point) {
    orbitTrap = vec4(10000.0);
    float nacci_gap = DE(nacci_point);
    // An estimate that is no number mostly comes of an orbit that never escapes.
    nacci_gap = isnan(nacci_gap) ? 0.0 : clamp(nacci_gap, -1e9, 1e9);
    vec4 nacci_trap = min(abs(orbitTrap), 4.0);
    // A fractal with no trap is coloured by the distance from its middle.
    float nacci_hue = orbitTrap == vec4(10000.0) ? 0.3 * length(nacci_point)
                                                 : 0.3 * dot(nacci_trap.xyz, vec3(1.0)) + 0.7 * sqrt(nacci_trap.w);
    return Probe(nacci_gap, nacci_gap < 1e-4, nacci_hue, 0.5 - 0.5 * smoothstep(0.0, 0.3, nacci_trap.w), nacci_point);
}

#ifdef providesColor
#define OWN_COLOURS

vec3 scene_colour(vec3 nacci_point, vec3 nacci_normal) {
    // The colour may go by what DE() leaves behind.
    scene_probe(nacci_point);
    return baseColor(nacci_point, nacci_normal);
}
#endif
