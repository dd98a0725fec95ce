/* The compiled forms of every scene that has been asked for. */
#pragma once

#include "render/shaders/common.h"
#include "render/shaders/variant_programs.h"

/* Set `library` and fill `common`, and leave the rest zero. */
typedef struct {
    const Library *library;
    Common common;
    VariantPrograms *list;
    /* Once this is set, forms are handed over to be compiled elsewhere, and nothing here waits for one. */
    void (*hand_over)(VariantPrograms *programs, void *context);
    void *context;
    VariantPrograms *forced; /* drawn whatever the values ask for: for a warm-up draw */
    unsigned uses, urgent_requests;
} ProgramCache;

void program_cache_free(ProgramCache *cache);

/* Finds the form, or sets about compiling it. A failure is remembered too, so a broken scene costs one attempt. */
VariantPrograms *program_cache_request(ProgramCache *cache, const Scene *scene, const Variant *variant, bool is_effect,
                                       Urgency urgency);
bool program_cache_is_ready(const ProgramCache *cache, const VariantPrograms *programs);
/* The form to draw with: this one, or the nearest that is ready while this one is not. NULL if there is none. */
const VariantPrograms *program_cache_choose(ProgramCache *cache, const Scene *scene, const Variant *variant,
                                            bool is_effect, Error *error);

/* Begins a pass, with the scene's inputs set. */
Draw variant_programs_begin(const VariantPrograms *programs, Pass pass, const double (*inputs)[VECTOR_MAX]);
