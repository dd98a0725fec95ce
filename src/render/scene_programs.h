/* The compiled forms of every scene that has been asked for. */
#pragma once

#include "render/common.h"
#include "render/compiled.h"

/* Set `library` and fill `common`, and leave the rest zero. */
typedef struct {
    const Library *library;
    Common common;
    Compiled *list;
    /* Once this is set, forms are handed over to be compiled elsewhere, and nothing here waits for one. */
    void (*hand_over)(Compiled *compiled, void *context);
    void *context;
    Compiled *forced; /* drawn whatever the values ask for: for a rehearsal */
    unsigned uses, urgent_requests;
} ScenePrograms;

void scene_programs_free(ScenePrograms *programs);

/* Finds the form, or sets about compiling it. A failure is remembered too, so a broken scene costs one attempt. */
Compiled *scene_programs_request(ScenePrograms *programs, const Scene *scene, const Form *form, bool is_effect,
                                 Urgency urgency);
bool scene_programs_is_ready(const ScenePrograms *programs, const Compiled *compiled);
/* The form to draw with: this one, or the nearest that is ready while this one is not. NULL if there is none. */
const Compiled *scene_programs_choose(ScenePrograms *programs, const Scene *scene, const Form *form, bool is_effect,
                                      Error *error);

/* Begins a pass, with the scene's inputs set. */
Draw scene_programs_begin(const Compiled *compiled, Pass pass, const double (*inputs)[VECTOR_MAX]);
