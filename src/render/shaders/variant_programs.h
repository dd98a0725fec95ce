/* The OpenGL programs of one variant of a scene. */
#pragma once

#include "render/gl/program.h"
#include "scene/assemble.h"

#include <stdatomic.h>

typedef enum { URGENCY_SOME_DAY, URGENCY_SOON, URGENCY_NOW } Urgency;

/* Each of a solid's warm-up draws adds a pass or two to those before. */
enum {
    WARM_UP_MARCH,
    WARM_UP_SURFACE,
    WARM_UP_SHADOW,
    WARM_UP_MIRROR,
    WARM_UP_PROBE,
    WARM_UP_FLIGHT,
    WARM_UP_SLICE,
    SOLID_WARM_UP_STEPS
};

/* A plain scene that can show a photo is drawn with one too, since a driver may compile other code for a mipmap. */
enum { WARM_UP_PLAIN, WARM_UP_PHOTO, PHOTO_WARM_UP_STEPS };

/* The programs that need no scene are drawn in so many ways. */
enum { COMMON_WARM_UP_STEPS = 13 };

typedef struct VariantPrograms {
    const Scene *scene; /* It is held. */
    Variant variant;
    bool is_effect;
    bool warms_common; /* Its last warm-up draws are those of the programs that need no scene. */
    bool is_stand_in;  /* It was compiled in haste for the first frame, and is drawn only until another is warm. */
    /* These three belong to whoever compiles it, until it is done. */
    GLuint passes[PASS_COUNT];
    bool ok;
    Error error;
    atomic_bool is_done;
    atomic_uint rank;         /* the highest is compiled first */
    int warm_up_steps;        /* It counts those done in the context that draws the show. */
    atomic_bool is_abandoned; /* It is no longer wanted, so it need not be compiled. */
    bool is_pinned;           /* The cache keeps it until its file is edited. */
    uint64_t last_use, last_request;
    struct VariantPrograms *next;
} VariantPrograms;

VariantPrograms *variant_programs_create(const Scene *scene, const Variant *variant, bool is_effect);
/* Does not set `is_done`. */
void variant_programs_build(VariantPrograms *programs, const Library *library);
void variant_programs_destroy(VariantPrograms *programs);

/* Drivers finish compiling only at the first draw. This many small draws cover every pass. */
int variant_programs_own_warm_up_steps(const VariantPrograms *programs);
/* Returns those, and the steps for the common programs if it has them too. */
int variant_programs_warm_up_steps(const VariantPrograms *programs);
