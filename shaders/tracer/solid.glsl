// What a solid scene gives the tracer: scene_prepare(), called once a pixel, and scene_probe(), called at every step.
// One that knows its normals also defines EXACT_NORMALS, and vec3 scene_normal(vec3 p) of any length.
// One that has colours of its own defines OWN_COLOURS, and vec3 scene_colour(vec3 p, vec3 normal) in linear light.
#define NACCI_SOLID

// In an ENDLESS scene, `radius` is how far can be seen, and `half_width` bounds z alone.
struct Bounds {
    float radius;     // the surface lies within this sphere about the origin,
    float half_width; // and within this cube
    float stride;     // the share of the estimate that is safe to step: 1 unless the estimate can overshoot
};

// A pass uses only some of these, and the compiler drops the work behind the others.
struct Probe {
    float distance; // to the surface, at most
    bool member;    // for the slice view
    float hue;      // a place on the palette, which repeats from 0 to 1
    float glow;     // 0 to 1: where /look/glow shines
    vec3 orbit;     // for domain colouring: the point after u_domain_depth iterations
};

uniform int u_domain_depth;

// scene_probe() may set this, from 0 to 1, to how late in the orbit the surface here takes shape. A pulse that goes by
// iteration follows it, or else the hue.
float nacci_generation = -1.0;
