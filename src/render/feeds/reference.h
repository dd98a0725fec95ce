/* Orbits of z² + c in more than a float's precision, from which a shader follows its pixels' small differences. */
#pragma once

#include "render/gl/target.h"

enum { REFERENCE_STEPS = 10001 };

typedef struct {
    double centre[2], c[2];
    bool julia;
    int iterations;
} ReferenceView;

/* Starts zeroed. */
typedef struct {
    GLuint texture;
    ReferenceView view;
    float (*points)[4];
} Reference;

void reference_free(Reference *reference);
/* The texture has two orbits, as lib/reference.glsl reads them: the centre's, and that of 0. */
GLuint reference_texture(Reference *reference, const ReferenceView *view);
