/* Compiles and rehearses shaders on a thread and a context of its own, so that no frame waits for them. */
#pragma once

#include "render/shaders/variant_programs.h"

typedef struct Warmer Warmer;

/* A second context, which shares its objects with the first. */
typedef struct {
    bool (*make_current)(bool is_wanted, void *context); /* on the calling thread */
    void *context;
} SpareContext;

/* Call it with the show's context current. */
Warmer *warmer_start(const Library *library, SpareContext spare);
/* Waits for the form in hand. */
void warmer_stop(Warmer *warmer);
/* It sets `is_done` when it has finished. `context` is the warmer. */
void warmer_add(VariantPrograms *programs, void *context);
