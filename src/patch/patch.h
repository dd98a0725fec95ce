/* The base value of every address: what a file gives, what knobs change, and what is saved. One thread at a time. */
#pragma once

#include "param/scale.h"
#include "scene/cast.h"
#include "scene/catalogue.h"

typedef struct SceneMemory SceneMemory;

typedef struct {
    Catalogue *catalogue;
    Path name; /* of the file it came from */
    Values values;
    bool is_set[SLOTS_IN(Values)]; /* as opposed to left at its default */
    Texts texts;
    Source source;
    unsigned jumps; /* how often /seq/position has been set */
    Scale custom_scale;
    Path custom_scale_text;           /* its list, or its file */
    const Scene *scene, *upper_scene; /* the second may be NULL */
    const Photo *photos[LAYER_COUNT];
    SceneMemory *memories; /* what the other scenes last had */
} Patch;

/* With every default. Fails only if the default scene cannot be read. */
Patch *patch_create(Catalogue *catalogue, Error *error);
void patch_destroy(Patch *patch);

Space patch_space(const Patch *patch);
Cast patch_cast(const Patch *patch);

/* Restores what that scene last had, or its defaults. */
void patch_switch_scene(Patch *patch, int layer, const Scene *scene);

/* If `address` is /map/NAME/KEY for a valid KEY and a name that is new, makes that map. */
bool patch_make_map_for(Patch *patch, const char *address, Error *error);

/* Sets one address from text. `folder` is as for catalogue_scene. `adjusted` becomes true if the value had to be
 * clamped or rounded. On failure nothing changes. */
bool patch_set(Patch *patch, Ref ref, const char *text, const char *folder, bool *adjusted, Error *error);

/* Sets an address that has slots, from numbers that are already within its limits. */
void patch_set_numbers(Patch *patch, Ref ref, const double *numbers);

/* Appends the base value as text that patch_set reads back exactly. */
void patch_format(const Patch *patch, Ref ref, Text *text);

/* For the program's own controls. The row is NULL if there is no such address. */
Ref patch_ref(const Patch *patch, const char *address);
/* Sets a single number that is known to exist, within its limits. */
void patch_set_at(Patch *patch, const char *address, double number);
