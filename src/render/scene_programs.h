/* The compiled passes of every scene that has been drawn. */
#pragma once

#include "render/program.h"
#include "scene/assemble.h"

typedef struct CompiledScene CompiledScene;

/* Set `library`, and leave the rest zero. */
typedef struct {
    const Library *library;
    CompiledScene *scenes;
} ScenePrograms;

void scene_programs_free(ScenePrograms *programs);

/* Compiles every pass of this form, unless that was done before. A failure is remembered too, so a broken scene costs
 * one attempt. */
bool scene_programs_compile(ScenePrograms *programs, const Scene *scene, const Form *form, Error *error);
/* With these constants, and each of the shortcuts or none. */
bool scene_programs_compile_all(ScenePrograms *programs, const Scene *scene, Form form, Error *error);
/* True the first time that it is asked about a form. */
bool scene_programs_needs_warming(ScenePrograms *programs, const Scene *scene, const Form *form);
/* Begins a compiled pass, with the scene's inputs set. */
Draw scene_programs_begin(ScenePrograms *programs, const Scene *scene, const Form *form, Pass pass,
                          const LayerValues *layer);
