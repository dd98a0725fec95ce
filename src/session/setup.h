/* The set-up is what belongs to the venue and the performer, and not to a piece: the values marked PARAM_SETUP, the
 * last effect, and the maps of controllers. A part of it is held once the performer has chosen it, and from then on no
 * patch changes it. The rest is taken from each patch that has it, and otherwise stays too. */
#pragma once

#include "patch/patch.h"

enum { HELD_MAP_MAX = 1024 };

/* Which parts are held. Starts zeroed. */
typedef struct {
    bool holds_slot[SLOTS_IN(Values)];
    bool holds_effect;
    uint64_t map_hashes[HELD_MAP_MAX]; /* A map that was removed stays here, so that no patch brings it back. */
    unsigned map_count;
} Setup;

/* Holds the part that `ref` belongs to. It returns false if it is no part of the set-up. */
bool setup_hold(Setup *setup, const Patch *patch, Ref ref);
/* Holds the values and the effect that `patch` sets. */
void setup_hold_values(Setup *setup, const Patch *patch);
void setup_hold_maps(Setup *setup, const Patch *patch);

/* Gives `next`, which is about to replace `old`, the set-up that stays. A tempo that follows another clock stays
 * too. */
void setup_carry_over(const Setup *setup, Patch *next, const Patch *old);
/* Makes in `patch` the changes to the set-up between two readings of one file. */
void setup_apply_edits(Patch *patch, const Patch *before, const Patch *after);
