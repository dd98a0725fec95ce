/* The compiled variants of the scenes that have been asked for lately. It belongs to the thread of one OpenGL
 * context. */
#pragma once

#include "render/shaders/common.h"
#include "render/shaders/variant_programs.h"

/* How many variants are kept, and how many of them may be of shaders that have been edited since. */
enum { VARIANT_MAX = 128, OUTDATED_VARIANT_MAX = 8 };

/* Set `library` and fill `common`, and leave the rest zero. */
typedef struct {
    const Library *library;
    Common common;
    VariantPrograms *list;
    VariantPrograms *abandoned; /* These were dropped while the warmer had them, and are freed when it is done. */
    /* Once this is set, variants are handed over to be compiled elsewhere, and nothing here waits for one. */
    void (*hand_over)(VariantPrograms *programs, void *context);
    void *context;
    VariantPrograms *forced; /* During a warm-up draw, this is drawn whatever the values ask for. */
    bool draws_stand_ins;    /* While this is set, a draw asks for no other variant. */
    uint64_t uses, uses_at_last_trim;
    unsigned urgent_requests;
    bool has_common_warm_up[2]; /* Whether a variant has taken it on, for plain scenes and for solids. */
} ProgramCache;

void program_cache_free(ProgramCache *cache);

/* Finds the variant, or sets about compiling it. A failure is remembered too, so a broken scene costs one attempt. */
VariantPrograms *program_cache_request(ProgramCache *cache, const Scene *scene, const Variant *variant, bool is_effect,
                                       Urgency urgency);
/* Compiles the variant here and now, to be drawn while the scene has no warm one. No request finds it. */
const VariantPrograms *program_cache_add_stand_in(ProgramCache *cache, const Scene *scene, const Variant *variant,
                                                  bool is_effect);
bool program_cache_is_ready(const ProgramCache *cache, const VariantPrograms *programs);
/* Returns the variant to draw with: this one, or the nearest that is ready while this one is not. It is NULL if there
 * is none. */
const VariantPrograms *program_cache_choose(ProgramCache *cache, const Scene *scene, const Variant *variant,
                                            bool is_effect, Error *error);

/* Spares from the next trim the variant that this scene would fall back on. `scene` may be NULL. */
void program_cache_keep(ProgramCache *cache, const Scene *scene);
/* Frees the variants past the limits that were asked for longest ago, but none asked for since the last trim. */
void program_cache_trim(ProgramCache *cache);

/* Begins a pass, with the scene's inputs set. */
Draw variant_programs_begin(const VariantPrograms *programs, Pass pass, const double (*inputs)[VECTOR_MAX]);
