#include "base/oklab.h"

/* The matrices are Ottosson's, between linear sRGB, the responses of the three cones, and Oklab. */
static const Vector LIGHT_TO_CONES[3] = {{{0.4122214708, 0.5363325363, 0.0514459929}},
                                         {{0.2119034982, 0.6806995451, 0.1073969566}},
                                         {{0.0883024619, 0.2817188376, 0.6299787005}}};
static const Vector CONES_TO_LAB[3] = {{{0.2104542553, 0.7936177850, -0.0040720468}},
                                       {{1.9779984951, -2.4285922050, 0.4505937099}},
                                       {{0.0259040371, 0.7827717662, -0.8086757660}}};
static const Vector LAB_TO_CONES[3] = {
    {{1, 0.3963377774, 0.2158037573}}, {{1, -0.1055613458, -0.0638541728}}, {{1, -0.0894841775, -1.2914855480}}};
static const Vector CONES_TO_LIGHT[3] = {{{4.0767416621, -3.3077115913, 0.2309699292}},
                                         {{-1.2684380046, 2.6097574011, -0.3413193965}},
                                         {{-0.0041960863, -0.7034186147, 1.7076147010}}};

static Vector transformed(const Vector rows[3], Vector v) {
    return (Vector){{vector_dot(rows[0], v), vector_dot(rows[1], v), vector_dot(rows[2], v)}};
}

Vector oklab_from_linear(Vector light) {
    Vector cones = transformed(LIGHT_TO_CONES, light);
    for (int i = 0; i < 3; i++) cones.at[i] = cbrt(cones.at[i]);
    return transformed(CONES_TO_LAB, cones);
}

Vector oklab_to_linear(Vector lab) {
    Vector cones = transformed(LAB_TO_CONES, lab);
    for (int i = 0; i < 3; i++) cones.at[i] *= cones.at[i] * cones.at[i];
    Vector light = transformed(CONES_TO_LIGHT, cones);
    for (int i = 0; i < 3; i++) light.at[i] = clamp(light.at[i], 0, 1);
    return light;
}
