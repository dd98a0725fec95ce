// One iteration by any of the formulas of `hybrid`. Pass a constant formula and shape, so that the others are compiled
// away.
#include "formulas.glsl"
#include "gauge.glsl"
#include "mirrors.glsl"
#include "triplex.glsl"

const int BY_BOX = 0, BY_MENGER = 1, BY_BULB = 2, BY_SURF = 3, BY_TETRAHEDRON = 4, BY_OCTAHEDRON = 5,
          BY_ICOSAHEDRON = 6, BY_PSEUDOKLEINIAN = 7, BY_INVERSION = 8, BY_POLAR = 9, BY_PINE = 10;
// How the distance is estimated when the orbit ends: |z| / D, (|z| - 2) / D, or |z| ln |z| / 2D.
const vec3 ENDS_AT_POINT = vec3(1.0, 0.0, 0.0), ENDS_AT_BALL = vec3(0.0, 1.0, 0.0), ENDS_AS_POWER = vec3(0.0, 0.0, 1.0);

struct Step {
    vec3 z;
    float slope;
    float measure; // for the orbit trap
};

bool is_kaleidoscope(int formula) {
    return formula == BY_MENGER || formula == BY_POLAR || (formula >= BY_TETRAHEDRON && formula <= BY_ICOSAHEDRON);
}

bool is_power(int formula) {
    return formula == BY_BULB || formula == BY_PINE;
}

vec3 ending_of(int formula) {
    return is_power(formula) ? ENDS_AS_POWER : is_kaleidoscope(formula) ? ENDS_AT_BALL : ENDS_AT_POINT;
}

float stride_of(int formula) {
    return is_power(formula) || formula == BY_INVERSION ? 0.45 : is_kaleidoscope(formula) ? 1.0 : 0.7;
}

// Into the first of `sides` mirrored wedges round the z axis.
vec3 folded_round_axis(vec3 z, float sides) {
    float wedges = max(abs(sides), 1.0), turns = wedges * turns_of(vec2(abs(z.y)), z.xx).x;
    vec4 waves = cosines_of(abs(turns - roundEven(turns)) / wedges - vec4(0.0, 0.25, 0.0, 0.0));
    return vec3(length(z.xy) * waves.xy, abs(z.z));
}

// Folds z, and gives the point from which it is then scaled away.
vec3 kaleidoscope_corner(int formula, inout vec3 z, float sides) {
    if (formula == BY_POLAR) {
        z = folded_round_axis(z, sides);
        return vec3(1.0, 0.0, 1.0);
    }
    int symmetry = formula == BY_TETRAHEDRON  ? TETRAHEDRAL
                   : formula == BY_OCTAHEDRON ? OCTAHEDRAL
                   : formula == BY_MENGER     ? CUBIC
                                              : ICOSAHEDRAL;
    z = folded_in_mirrors(symmetry, z);
    // The sponge has a copy in the middle of each edge too.
    if (formula == BY_MENGER) z.z = 1.0 / 3.0 + abs(z.z - 1.0 / 3.0);
    return symmetry == CUBIC || symmetry == TETRAHEDRAL ? vec3(1.0) : sqrt(3.0) * corner_of(symmetry);
}

Step step_by(int formula, int shape, Step last, vec3 constant, float scale, float power) {
    vec3 z = last.z;
    float slope = last.slope, measure;
    if (is_kaleidoscope(formula)) {
        vec3 corner = kaleidoscope_corner(formula, z, power);
        z = scaled_from(corner, scale, z);
        return Step(z, abs(scale) * slope, dot(z, z));
    }
    if (formula == BY_PSEUDOKLEINIAN) {
        measure = pseudokleinian_step(z, slope, vec3(1.0), scale);
        return Step(z, slope, measure);
    }
    if (formula == BY_INVERSION) {
        ShapeKnobs knobs = ShapeKnobs(1.25, 0.5, vec3(1.25, 1.0, 0.8), 4.0, vec4(4.0));
        measure = inversion_step(z, slope, gauge_squared(shape, z, knobs) / max(abs(scale), 1e-3));
        return Step(z, slope, measure);
    }
    if (formula == BY_PINE) {
        measure = pine_step(z, slope);
        constant.yz = vec2(0.0);
    } else if (formula == BY_BULB) {
        float stretch;
        measure = dot(z, z);
        z = triplex_power(spherical_of(z), power, vec2(0.0), stretch);
        slope = min(slope * min(abs(power) * stretch, 1e8), 1e30);
    } else {
        measure = formula == BY_BOX ? box_step(z, slope, scale) : surf_step(z, slope, scale);
    }
    return Step(z + constant, slope + 1.0, measure);
}
