// The loop of every escape-time scene. The scene supplies orbit_step, and may first define Point as vec4, or Slope as
// vec2 or mat3.
#ifndef Point
#define Point vec3
#endif
#ifndef Slope
#define Slope float
#endif

struct Orbit {
    Point z;       // where it ended
    Slope slope;   // how fast z moves with the starting point
    float squared; // the length of z, squared
    float start;   // and of the starting point
    float trap;    // the least that orbit_step returned
    vec3 early;    // for domain colouring
    bool member;
    float escape; // how many iterations it took to escape, as a smooth number
};

// Says between which counts of iterations the orbits of the surface mostly escape.
void tell_generation(Orbit orbit, float earliest, float latest) {
#ifdef NACCI_SOLID
    nacci_generation = clamp((orbit.escape - earliest) / (latest - earliest), 0.0, 1.0);
#endif
}

// Applies the formula, without its constant, to z and to the slope. Returns what the orbit trap is to measure.
float orbit_step(inout Point z, inout Slope slope, float squared);

// Short of overflow, and of the zero at a critical point, where the estimate would be endless.
float tamed(float slope) {
    return clamp(slope, 0.7, 1e30);
}

vec2 tamed(vec2 slope) {
    return clamp(slope, 0.7, 1e30);
}

mat3 tamed(mat3 slope) {
    return mat3(clamp(slope[0], -1e18, 1e18), clamp(slope[1], -1e18, 1e18), clamp(slope[2], -1e18, 1e18));
}

// Each iteration's trap counts `fade` times as far as the last's: above 1, colours follow the large forms.
Orbit orbit_from(Point p, Point constant, float fade) {
    float limit = bailout * bailout, start = dot(p, p), handicap = 1.0;
    Point added = julia ? constant : p;
    Orbit orbit = Orbit(start > limit ? Point(0.5 * bailout) : p, Slope(1.0), min(start, limit), start, 1e9, p.xyz,
        false, 0.0);
    int done = 0;
    do {
        orbit.trap = min(orbit.trap, handicap * orbit_step(orbit.z, orbit.slope, orbit.squared));
        handicap = min(handicap * fade, 1e9);
        orbit.z += added;
        orbit.slope = tamed(orbit.slope + Slope(julia ? 0.0 : 1.0));
        orbit.squared = dot(orbit.z, orbit.z);
        orbit.early = done < u_domain_depth ? orbit.z.xyz : orbit.early;
    } while (++done < iterations && orbit.squared <= limit && start <= limit);
    orbit.member = orbit.squared <= limit && start <= limit;
    // An orbit that has only just escaped counts as having taken nearly one iteration more.
    orbit.escape = float(done - 1) + min(log2(limit) / log2(max(orbit.squared, limit)), 1.0);
    return orbit;
}

// Where no orbit runs, all that is known is the way to the bailout sphere.
float unless_beyond_bailout(Orbit orbit, float distance) {
    return orbit.start > bailout * bailout ? sqrt(orbit.start) - 0.99 * bailout : distance;
}

// What power_distance needs of the bailout and the reach. A scene may work it out once, in scene_prepare.
vec2 power_levels(float reach) {
    float at_bailout = log2(bailout), at_reach = min(log2(reach), 0.8 * at_bailout);
    return vec2(at_reach, at_bailout / (at_bailout - at_reach));
}

// For a formula that grows as a power: r ln r / 2 dr. Every orbit that passes the reach escapes, so one that ends
// within it counts as inside.
float power_distance(float squared, float slope, vec2 levels) {
    float level = 0.5 * log2(max(squared, 1e-20));
    return min(level, (level - levels.x) * levels.y) * (0.3466 * sqrt(squared) / max(slope, 1e-20));
}

float power_distance(float squared, float slope, float reach) {
    return power_distance(squared, slope, power_levels(reach));
}

// That estimate overshoots far from the set, and has no scale inside it.
float bounded_distance(Orbit orbit, float estimate) {
    tell_generation(orbit, 1.0, 1.0 + 0.4 * float(iterations));
    return unless_beyond_bailout(orbit, clamp(estimate, -1.0, 0.5 * max(sqrt(orbit.start), 1.0)));
}
