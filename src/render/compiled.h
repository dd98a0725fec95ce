/* One form of a scene as programs. */
#pragma once

#include "render/program.h"
#include "scene/assemble.h"

#include <stdatomic.h>

typedef enum { URGENCY_SOME_DAY, URGENCY_SOON, URGENCY_NOW } Urgency;

/* Each of a solid's rehearsals adds a pass or two to those before. */
enum {
    REHEARSE_MARCH,
    REHEARSE_SURFACE,
    REHEARSE_SHADOW,
    REHEARSE_MIRROR,
    REHEARSE_SCOUT,
    REHEARSE_SLICE,
    SOLID_REHEARSALS
};

typedef struct Compiled {
    const Scene *scene;
    Form form;
    bool is_effect;
    /* These three belong to whoever compiles it, until it is done. */
    GLuint passes[PASS_COUNT];
    bool ok;
    Error error;
    atomic_bool is_done;
    atomic_uint rank; /* the highest is compiled first */
    int rehearsals;   /* in the context that draws the show */
    unsigned last_use;
    struct Compiled *next;
} Compiled;

Compiled *compiled_create(const Scene *scene, const Form *form, bool is_effect);
/* Does not set `is_done`. */
void compiled_build(Compiled *compiled, const Library *library);
void compiled_destroy(Compiled *compiled);

/* Drivers finish compiling only at the first draw. So many small draws cover every pass. */
int compiled_rehearsals_needed(const Compiled *compiled);
