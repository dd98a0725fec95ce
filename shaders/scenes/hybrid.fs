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
        {"NAME": "scale_0", "TYPE": "float", "DEFAULT": 3, "MIN": 2.5, "MAX": 3.2, "LEGAL": [-16, 16],
         "LABEL": "Its factor"},
        {"NAME": "power_0", "TYPE": "float", "DEFAULT": 8, "MIN": 2, "MAX": 12, "LEGAL": [-64, 64],
         "LABEL": "A bulb's exponent, or the sides of a polar fold"},
        {"NAME": "turn_0", "TYPE": "point3D", "DEFAULT": [0, 0, 0], "MIN": -12, "MAX": 12, "LEGAL": [-180, 180],
         "CYCLIC": true, "UNIT": "degrees", "LABEL": "Turns the orbit about x, y and z first"},
        {"NAME": "formula_1", "TYPE": "long", "DEFAULT": 6, "CONSTANT": true,
         "VALUES": [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10], "LABEL": "What slot 1 does",
         "LABELS": ["box", "menger", "bulb", "surf", "tetrahedron", "octahedron", "icosahedron", "pseudokleinian",
          "inversion", "polar", "pine"]},
        {"NAME": "scale_1", "TYPE": "float", "DEFAULT": 2.7, "MIN": 2.5, "MAX": 3.2, "LEGAL": [-16, 16],
         "LABEL": "Its factor"},
        {"NAME": "power_1", "TYPE": "float", "DEFAULT": 8, "MIN": 2, "MAX": 12, "LEGAL": [-64, 64],
         "LABEL": "A bulb's exponent, or the sides of a polar fold"},
        {"NAME": "turn_1", "TYPE": "point3D", "DEFAULT": [0, 0, 0], "MIN": -12, "MAX": 12, "LEGAL": [-180, 180],
         "CYCLIC": true, "UNIT": "degrees", "LABEL": "Turns the orbit about x, y and z first"},
        {"NAME": "formula_2", "TYPE": "long", "DEFAULT": 9, "CONSTANT": true,
         "VALUES": [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10], "LABEL": "What slot 2 does",
         "LABELS": ["box", "menger", "bulb", "surf", "tetrahedron", "octahedron", "icosahedron", "pseudokleinian",
          "inversion", "polar", "pine"]},
        {"NAME": "scale_2", "TYPE": "float", "DEFAULT": 2.8, "MIN": 2.5, "MAX": 3.2, "LEGAL": [-16, 16],
         "LABEL": "Its factor"},
        {"NAME": "power_2", "TYPE": "float", "DEFAULT": 8, "MIN": 2, "MAX": 12, "LEGAL": [-64, 64],
         "LABEL": "A bulb's exponent, or the sides of a polar fold"},
        {"NAME": "turn_2", "TYPE": "point3D", "DEFAULT": [0, 0, 0], "MIN": -12, "MAX": 12, "LEGAL": [-180, 180],
         "CYCLIC": true, "UNIT": "degrees", "LABEL": "Turns the orbit about x, y and z first"},
        {"NAME": "formula_3", "TYPE": "long", "DEFAULT": 0, "CONSTANT": true,
         "VALUES": [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10], "LABEL": "What slot 3 does",
         "LABELS": ["box", "menger", "bulb", "surf", "tetrahedron", "octahedron", "icosahedron", "pseudokleinian",
          "inversion", "polar", "pine"]},
        {"NAME": "scale_3", "TYPE": "float", "DEFAULT": 2.5, "MIN": 2.5, "MAX": 3.2, "LEGAL": [-16, 16],
         "LABEL": "Its factor"},
        {"NAME": "power_3", "TYPE": "float", "DEFAULT": 8, "MIN": 2, "MAX": 12, "LEGAL": [-64, 64],
         "LABEL": "A bulb's exponent, or the sides of a polar fold"},
        {"NAME": "turn_3", "TYPE": "point3D", "DEFAULT": [0, 0, 0], "MIN": -12, "MAX": 12, "LEGAL": [-180, 180],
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
        "/look/palette": "copper", "/look/light": 0.06, "/look/shadows": 0, "/look/fog": 0.6, "/look/haze": 0.15,
        "/look/bloom": 0.25, "/look/metal": 0.3, "/look/pulse_reach": 3,
        "/lamp/6/position": "0.7 -0.25 1.4", "/lamp/6/brightness": 1.5, "/lamp/7/position": "0.1 -0.1 1",
        "/lamp/7/brightness": 3, "/lamp/8/position": "-0.6 0.3 1.2", "/lamp/8/brightness": 2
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

// The directions and the lengths are mixed apart, so that two points on opposite sides do not cancel.
void add_share(inout Step sum, inout float radius, float share, Step step) {
    float squared = dot(step.z, step.z), inverse = inversesqrt(squared + 1e-30);
    sum = Step(sum.z + step.z * (share * inverse), sum.slope + share * step.slope, sum.measure + share * step.measure);
    radius += share * squared * inverse;
}

Step mixed_step(int iteration, Step last, vec3 constant) {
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

struct Orbit {
    Step last;
    int done;
    bool goes_on;
    float shade, weight; // Each iteration adds less to the colour than the last, so that it follows the large forms.
    vec2 lateness;       // the mean iteration at which it comes near the origin, as a fraction
    vec3 early;
};

void take_step(inout Orbit orbit, Step step) {
    float nearness = max(3.0 - step.measure, 0.0);
    orbit.last = Step(step.z, min(step.slope, 1e30), 0.0);
    orbit.shade += orbit.weight * nearness;
    orbit.weight *= 0.7;
    orbit.lateness += nearness * nearness * vec2(orbit.done, 1.0);
    orbit.early = orbit.done < u_domain_depth ? step.z : orbit.early;
    orbit.goes_on = ++orbit.done < iterations && dot(step.z, step.z) <= bailout * bailout;
}

void step_if_due(inout Orbit orbit, int slot, vec3 constant) {
    if (slot < slots && orbit.goes_on && min(slot_of(orbit.done), slots - 1) == slot)
        take_step(orbit, step_in_slot(slot, orbit.last, constant));
}

Probe scene_probe(vec3 p) {
    if (tiled) p = abs(p - 2.0 * tile * roundEven(p / (2.0 * tile)));
    float start = length(p);
    vec3 constant = julia ? c : p;
    Orbit orbit = Orbit(Step(start > bailout ? vec3(bailout) : p, 1.0, 0.0), 0, true, 0.0, 1.0, vec2(0.0, 1e-6), p);
    do {
#ifdef UNMIXED
        // A software rasteriser runs every slot in every round, so a round takes as many letters as come in order.
        step_if_due(orbit, 0, constant);
        step_if_due(orbit, 1, constant);
        step_if_due(orbit, 2, constant);
        step_if_due(orbit, 3, constant);
#else
        take_step(orbit, mixed_step(orbit.done, orbit.last, constant));
#endif
    } while (orbit.goes_on);

    float radius = length(orbit.last.z);
    vec3 estimates = vec3(radius, radius - 2.0, 0.5 * radius * log(max(radius, 1e-9))) / max(orbit.last.slope, 1e-20);
    float distance = start > bailout ? start - 0.9 * bailout : min(dot(endings, estimates), 0.5 * max(start, 1.0));
    nacci_generation = clamp(3.0 * orbit.lateness.x / orbit.lateness.y / float(iterations), 0.0, 1.0);
    return Probe(distance, max(radius, start) <= bailout, 0.15 * orbit.shade, smoothstep(3.0, 5.5, orbit.shade),
                 orbit.early);
}
