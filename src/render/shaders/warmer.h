/* Compiles shaders and makes their warm-up draws on a thread and a context of its own, so that no frame waits for
 * them. */
#pragma once

#include "render/gl/photo_textures.h"
#include "render/shaders/variant_programs.h"

typedef struct Warmer Warmer;

/* A second context, which shares its objects with the first. */
typedef struct {
    bool (*make_current)(bool is_wanted, void *context); /* It acts on the calling thread. */
    void *context;
} SpareContext;

/* Call it with the window's context current. [main thread] */
Warmer *warmer_start(const Library *library, SpareContext spare);
/* Waits for the variant that is being compiled. [main thread] */
void warmer_stop(Warmer *warmer);
/* The warmer sets `is_done` when it has finished with the variant. `context` is the warmer. [main thread] */
void warmer_add(VariantPrograms *programs, void *context);
/* Likewise it uploads a photo, before any shader that is waiting. [main thread] */
void warmer_add_photo(PhotoTexture *texture, void *context);
