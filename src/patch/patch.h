/* The base value of every address: what a file gives, what knobs change, and what is saved. [one thread at a time] */
#pragma once

#include "music/scale.h"
#include "patch/scene_memory.h"
#include "scene/catalogue.h"
#include "scene/patch_assets.h"

enum { PATCH_FORMAT = 1 };

/* It hears of every change just after it is made. It hears of a map's removal just before, by that action's address. */
typedef struct {
    RefVisitor changed;
    void *context;
} PatchObserver;

typedef struct Patch {
    Catalogue *catalogue;
    Path name, path; /* of the file it came from */
    Values values;
    bool is_set[SLOTS_IN(Values)];        /* A value that is not set is at its default, and is not saved. */
    bool is_overridden[SLOTS_IN(Values)]; /* It was given with --set. */
    uint64_t form_scene_hash; /* It stands for the path of the scene that the sections were written for, or is 0. */
    Texts texts;
    PatchAssets assets; /* The patch holds them. */
    unsigned jumps;     /* how often /seq/position has been set */
    Scale custom_scale;
    Path custom_scale_text;                /* its list, or its file */
    SceneMemory *memories;                 /* what the other scenes last had */
    struct Patch *snapshots[SNAPSHOT_MAX]; /* NULL where there is none; they have none of their own */
    PatchObserver observer;
} Patch;

/* The copy has no observer, no snapshots, and no memory of other scenes. */
Patch *patch_copy(const Patch *patch);
Patch *patch_copy_with_snapshots(const Patch *patch);
void patch_destroy(Patch *patch);

Space patch_space(const Patch *patch);

/* Sets an address that has slots, from numbers that are already within its limits. A built-in palette needs only
 * its index. */
void patch_set_numbers(Patch *patch, Ref ref, const double *numbers);
/* Tells the observer of a change that was made in another way. */
void patch_announce(const Patch *patch, Ref ref);

/* Appends the base value as text that patch_set reads back exactly. It touches no file. */
void patch_format(const Patch *patch, Ref ref, Text *text);
/* For a row of TYPE_SOUND. It is empty if no file is named. */
const char *patch_sound_name(const Patch *patch, Ref ref);
bool patch_same_text(const Patch *a, Ref a_ref, const Patch *b, Ref b_ref);
/* A single number, with `auto` worked out where that can be done. */
double patch_number(const Patch *patch, Ref ref);
bool patch_is_set(const Patch *patch, Ref ref);
/* Returns whether tempo and beat come from another clock. */
bool patch_is_synced(const Patch *patch);
bool patch_is_followed_tempo(const Patch *patch, Ref ref);

/* Looks up one address. The row is NULL if there is no such address. */
Ref patch_ref(const Patch *patch, const char *address);
/* Sets a single number within its limits, if there is one at that address. */
void patch_set_at(Patch *patch, const char *address, double number);
