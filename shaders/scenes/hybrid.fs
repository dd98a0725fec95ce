/*{
    "DESCRIPTION": "Up to four formulas that take turns on one orbit, in the order of the music's own word",
    "CREDIT": "Formulas by Tom Lowe, Knighty, Daniel White, Paul Nylander, Kali, Theli-at, Gregg Helt and Benesi",
    "ISFVSN": "2",
    "SOLID": true,
    "NUMBER": 19,
    "INPUTS": [
        {"NAME": "slots", "TYPE": "long", "DEFAULT": 3, "CONSTANT": true, "MIN": 1, "MAX": 4,
         "LABEL": "How many formulas take turns"},
        {"NAME": "word", "TYPE": "long", "DEFAULT": 1, "VALUES": [0, 1, 2], "LABELS": ["cycle", "source", "voices"],
         "LABEL": "Each in turn, in the order of /seq/source, or by the voices' present values"},
        {"NAME": "offset", "TYPE": "float", "DEFAULT": 0, "MIN": 0, "MAX": 8, "LEGAL": [-4000, 4000],
         "LABEL": "Where in the word the orbit starts; a fraction lies between two shapes"},
        {"NAME": "glide", "TYPE": "float", "DEFAULT": 0.25, "MIN": 0.05, "MAX": 2, "LEGAL": [0.001, 600], "UNIT": "s",
         "LABEL": "How long the shape takes to follow a change of letter"},
        {"NAME": "formula_0", "TYPE": "long", "DEFAULT": 1, "CONSTANT": true,
         "VALUES": [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10], "LABEL": "What slot 0 does",
         "LABELS": ["box", "menger", "bulb", "surf", "tetrahedron", "octahedron", "icosahedron", "pseudokleinian",
          "inversion", "polar", "pine"]},
        {"NAME": "scale_0", "TYPE": "float", "DEFAULT": 3, "MIN": 2, "MAX": 3.2, "LEGAL": [-16, 16],
         "LABEL": "Its factor"},
        {"NAME": "power_0", "TYPE": "float", "DEFAULT": 8, "MIN": 2, "MAX": 12, "LEGAL": [-64, 64],
         "LABEL": "A bulb's exponent, or the sides of a polar fold"},
        {"NAME": "turn_0", "TYPE": "point3D", "DEFAULT": [0, 0, 0], "MIN": -15, "MAX": 15, "LEGAL": [-180, 180],
         "CYCLIC": true, "UNIT": "degrees", "LABEL": "Turns the orbit about x, y and z first"},
        {"NAME": "formula_1", "TYPE": "long", "DEFAULT": 6, "CONSTANT": true,
         "VALUES": [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10], "LABEL": "What slot 1 does",
         "LABELS": ["box", "menger", "bulb", "surf", "tetrahedron", "octahedron", "icosahedron", "pseudokleinian",
          "inversion", "polar", "pine"]},
        {"NAME": "scale_1", "TYPE": "float", "DEFAULT": 2.7, "MIN": 2, "MAX": 3.2, "LEGAL": [-16, 16],
         "LABEL": "Its factor"},
        {"NAME": "power_1", "TYPE": "float", "DEFAULT": 8, "MIN": 2, "MAX": 12, "LEGAL": [-64, 64],
         "LABEL": "A bulb's exponent, or the sides of a polar fold"},
        {"NAME": "turn_1", "TYPE": "point3D", "DEFAULT": [0, 0, 0], "MIN": -15, "MAX": 15, "LEGAL": [-180, 180],
         "CYCLIC": true, "UNIT": "degrees", "LABEL": "Turns the orbit about x, y and z first"},
        {"NAME": "formula_2", "TYPE": "long", "DEFAULT": 9, "CONSTANT": true,
         "VALUES": [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10], "LABEL": "What slot 2 does",
         "LABELS": ["box", "menger", "bulb", "surf", "tetrahedron", "octahedron", "icosahedron", "pseudokleinian",
          "inversion", "polar", "pine"]},
        {"NAME": "scale_2", "TYPE": "float", "DEFAULT": 2.8, "MIN": 2, "MAX": 3.2, "LEGAL": [-16, 16],
         "LABEL": "Its factor"},
        {"NAME": "power_2", "TYPE": "float", "DEFAULT": 8, "MIN": 2, "MAX": 12, "LEGAL": [-64, 64],
         "LABEL": "A bulb's exponent, or the sides of a polar fold"},
        {"NAME": "turn_2", "TYPE": "point3D", "DEFAULT": [0, 0, 0], "MIN": -15, "MAX": 15, "LEGAL": [-180, 180],
         "CYCLIC": true, "UNIT": "degrees", "LABEL": "Turns the orbit about x, y and z first"},
        {"NAME": "formula_3", "TYPE": "long", "DEFAULT": 0, "CONSTANT": true,
         "VALUES": [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10], "LABEL": "What slot 3 does",
         "LABELS": ["box", "menger", "bulb", "surf", "tetrahedron", "octahedron", "icosahedron", "pseudokleinian",
          "inversion", "polar", "pine"]},
        {"NAME": "scale_3", "TYPE": "float", "DEFAULT": 2, "MIN": 2, "MAX": 3.2, "LEGAL": [-16, 16],
         "LABEL": "Its factor"},
        {"NAME": "power_3", "TYPE": "float", "DEFAULT": 8, "MIN": 2, "MAX": 12, "LEGAL": [-64, 64],
         "LABEL": "A bulb's exponent, or the sides of a polar fold"},
        {"NAME": "turn_3", "TYPE": "point3D", "DEFAULT": [0, 0, 0], "MIN": -15, "MAX": 15, "LEGAL": [-180, 180],
         "CYCLIC": true, "UNIT": "degrees", "LABEL": "Turns the orbit about x, y and z first"},
        {"NAME": "shape", "TYPE": "long", "DEFAULT": 0, "CONSTANT": true, "VALUES": [0, 1, 2, 3, 4, 5, 6, 7, 8],
         "LABELS": ["sphere", "cube", "octahedron", "ellipsoid", "rounded", "supershape", "union", "intersection",
          "blend"],
         "LABEL": "What an inversion inverts in"},
        {"NAME": "iterations", "TYPE": "long", "DEFAULT": 6, "MIN": 4, "MAX": 12, "LEGAL": [1, 64],
         "LABEL": "More give finer detail"},
        {"NAME": "bailout", "TYPE": "float", "DEFAULT": 32, "MIN": 16, "MAX": 100, "LEGAL": [1.1, 1e6],
         "LABEL": "An orbit past this radius has escaped"},
        {"NAME": "julia", "TYPE": "bool", "DEFAULT": false, "LABEL": "Add c at every iteration, not the point itself"},
        {"NAME": "c", "TYPE": "point3D", "DEFAULT": [0, 0, 0], "MIN": -1.5, "MAX": 1.5, "LEGAL": [-100, 100],
         "LABEL": "The Julia set's constant"},
        {"NAME": "tiled", "TYPE": "bool", "DEFAULT": false, "CONSTANT": true,
         "LABEL": "Repeats the solid without end, between mirrors"},
        {"NAME": "tile", "TYPE": "float", "DEFAULT": 1.25, "MIN": 1.2, "MAX": 1.8, "LEGAL": [0.1, 100],
         "LABEL": "How far from the middle the mirrors stand"}
    ],
    "ENDLESS": {
        "IF": "tiled", "PERIOD": ["2 * $tile", "2 * $tile", "2 * $tile"], "SECONDS": 86, "SWAY": 0.4, "CLEARANCE": 0.1,
        "PATH": [[0.5, 0.5, 0.5], [1, 0.5, 0.5], [1.5, 0.5, 0.5], [2, 0.5, 0.5], [2.5, 0.5, 0.5], [2.5, 1, 0.5],
                 [2.5, 1.5, 0.5], [3, 1.5, 0.5], [3.5, 1.5, 0.5], [4, 1.5, 0.5], [4.5, 1.5, 0.5], [4.5, 1, 0.5],
                 [4.5, 0.5, 0.5], [5, 0.5, 0.5], [5.5, 0.5, 0.5]]
    },
    "DEFAULTS": {
        "/camera/target": "-0.2 -0.08 0", "/camera/distance": 0.45, "/camera/yaw": 20, "/camera/pitch": -10,
        "/camera/fov": 75,
        "/look/palette": "copper", "/look/light": 0.12, "/look/shadows": 0, "/look/fog": 0.6, "/look/haze": 0.25,
        "/look/bloom": 0.25, "/look/metal": 0.3, "/look/pulse_reach": 3,
        "/lamp/6/position": "0.8 -0.3 1.4", "/lamp/6/brightness": 2, "/lamp/7/position": "0.1 -0.1 0.7",
        "/lamp/7/brightness": 2.5, "/lamp/8/position": "-0.7 0.3 1.5", "/lamp/8/brightness": 4
    },
    "SHORTCUTS": {
        "UNMIXED": {"word": {"WHOLE": true}, "turn_0": {"MIN": 0, "MAX": 0},
         "turn_1": {"MIN": 0, "MAX": 0}, "turn_2": {"MIN": 0, "MAX": 0}, "turn_3": {"MIN": 0, "MAX": 0}},
        "UNTURNED": {"turn_0": {"MIN": 0, "MAX": 0}, "turn_1": {"MIN": 0, "MAX": 0}, "turn_2": {"MIN": 0, "MAX": 0},
         "turn_3": {"MIN": 0, "MAX": 0}}
    }
}*/
#include "lib/hybrid_steps.glsl"
#include "lib/rotation.glsl"
#include "lib/trap.glsl"
#include "lib/word.glsl"

const ivec4 FORMULAS = ivec4(formula_0, formula_1, formula_2, formula_3);

mat3 rotations[4];
vec3 endings; // the shares of ENDS_AT_POINT, ENDS_AT_BALL and ENDS_AS_POWER

// The kind that runs most often has it all. Near a tie the kinds share, so that a morph does not pop.
vec3 ending_shares() {
    vec3 counts = float(iterations) * (u_word_shares.x * ending_of(formula_0) + u_word_shares.y * ending_of(formula_1) +
                                       u_word_shares.z * ending_of(formula_2) + u_word_shares.w * ending_of(formula_3));
    vec3 leads = max(1.0 + counts - max(counts.x, max(counts.y, counts.z)), 0.0);
    return leads / dot(leads, vec3(1.0));
}

// A kaleidoscope throws out all that lies beyond its corner, or beyond the ball in which the orbit ends. With other
// formulas one step can undo what another has added, so nothing closer than the bailout bounds every word.
float reach_of(int slot) {
    float scale = vec4(scale_0, scale_1, scale_2, scale_3)[slot];
    return slot >= slots ? 0.0 : is_kaleidoscope(FORMULAS[slot]) && scale > 1.0 ? min(2.0, bailout) : bailout;
}

float stride_in(int slot) {
    return slot < slots ? stride_of(FORMULAS[slot]) : 1.0;
}

Bounds scene_prepare() {
    rotations = mat3[4](rotation_by(turn_0), rotation_by(turn_1), rotation_by(turn_2), rotation_by(turn_3));
    endings = ending_shares();
    float reach = max(max(reach_of(0), reach_of(1)), max(reach_of(2), reach_of(3)));
    float stride = min(min(stride_in(0), stride_in(1)), min(stride_in(2), stride_in(3)));
#ifndef UNMIXED
    // A mixture of two steps stretches space more than the mixture of their slopes says.
    stride *= 0.7;
#endif
    return tiled ? Bounds(6.0 * tile, 1e9, stride) : Bounds(reach, reach, stride);
}

// `slot` is a constant.
Step step_in_slot(int slot, Step last, vec3 constant) {
#if !defined(UNMIXED) && !defined(UNTURNED)
    last.z = rotations[slot] * last.z;
#endif
    return step_by(FORMULAS[slot], shape, last, constant,
                   vec4(scale_0, scale_1, scale_2, scale_3)[slot], vec4(power_0, power_1, power_2, power_3)[slot]);
}

#ifdef UNMIXED
Step next_step(int iteration, Step last, vec3 constant) {
    int slot = slot_of(iteration);
    if (slots > 3 && slot == 3) return step_in_slot(3, last, constant);
    if (slots > 2 && slot == 2) return step_in_slot(2, last, constant);
    if (slots > 1 && slot == 1) return step_in_slot(1, last, constant);
    return step_in_slot(0, last, constant);
}
#else
// The directions and the lengths are mixed apart, so that two points on opposite sides do not cancel.
void add_share(inout Step sum, inout float radius, float share, Step step) {
    float squared = dot(step.z, step.z), inverse = inversesqrt(squared + 1e-30);
    sum = Step(sum.z + step.z * (share * inverse), sum.slope + share * step.slope, sum.measure + share * step.measure);
    radius += share * squared * inverse;
}

Step next_step(int iteration, Step last, vec3 constant) {
    // While a shader with more slots is being compiled, the first slot stands in for those.
    vec4 shares = shares_of(iteration);
    shares.x += dot(shares, vec4(0, slots < 2, slots < 3, slots < 4));
    Step sum = Step(vec3(0.0), 0.0, 0.0);
    float radius = 0.0;
    if (shares.x > 0.0) add_share(sum, radius, shares.x, step_in_slot(0, last, constant));
    if (slots > 1 && shares.y > 0.0) add_share(sum, radius, shares.y, step_in_slot(1, last, constant));
    if (slots > 2 && shares.z > 0.0) add_share(sum, radius, shares.z, step_in_slot(2, last, constant));
    if (slots > 3 && shares.w > 0.0) add_share(sum, radius, shares.w, step_in_slot(3, last, constant));
    sum.z *= radius * inversesqrt(dot(sum.z, sum.z) + 1e-30);
    return sum;
}
#endif

Probe scene_probe(vec3 p) {
    if (tiled) p = abs(p - 2.0 * tile * roundEven(p / (2.0 * tile)));
    float limit = bailout * bailout, start = dot(p, p), squared, weight = 1.0, shade = 0.0;
    vec3 constant = julia ? c : p, early = p;
    Step orbit = Step(start > limit ? vec3(0.5 * bailout) : p, 1.0, 0.0);
    Trap trap = NO_TRAP;
    int done = 0;
    do {
        orbit = next_step(done, orbit, constant);
        orbit.slope = min(orbit.slope, 1e30);
        trap = trap_after(trap, orbit.measure, done);
        // Each iteration adds less to the colour than the last, so that it follows the large forms.
        shade += weight * max(3.0 - orbit.measure, 0.0);
        weight *= 0.7;
        squared = dot(orbit.z, orbit.z);
        early = done < u_domain_depth ? orbit.z : early;
    } while (++done < iterations && squared <= limit && start <= limit);

    float radius = sqrt(squared);
    float estimate = dot(endings, vec3(radius, radius - 2.0, 0.5 * radius * log(max(radius, 1e-9)))) / max(orbit.slope, 1e-20);
    float distance = start > limit ? sqrt(start) - 0.9 * bailout : min(estimate, 0.5 * max(sqrt(start), 1.0));
    nacci_generation = generation_of(trap, iterations);
    return Probe(distance, squared <= limit && start <= limit, 0.15 * shade, smoothstep(3.0, 5.5, shade), early);
}
