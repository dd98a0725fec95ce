/* Moving values from one patch to another. Each change is made in the usual way, so the observer hears of it. No file
 * is touched. */
#pragma once

#include "patch/patch.h"

/* Makes `patch` like `other`, but for the set-up, the cues, pause, position, and a tempo that follows another clock. */
void transfer_piece(Patch *patch, const Patch *other);
/* Copies every number, effect and map that `other` sets itself, but for the set-up and the cues. */
void transfer_what_is_set(Patch *patch, const Patch *other);

/* `ref` must mean the same in both. */
void transfer_value(Patch *patch, const Patch *other, Ref ref);
/* Copies a value to the address of the same name, if `patch` has one that takes it. */
void transfer_by_name(Patch *patch, const Patch *other, Ref other_ref);
/* It replaces any map of the same name. */
void transfer_map(Patch *patch, const Patch *other, int other_map);
/* Copies the shader in this slot, or its absence, and all its values. */
void transfer_shader_slot(Patch *patch, const Patch *other, int shader_slot);
/* Puts another version of the same shader file into a slot. The values that were set stay, by name. */
void transfer_to_new_version(Patch *patch, int shader_slot, const Scene *scene);
/* Puts the latest reading of each picture in its place. */
void transfer_newest_photos(Patch *patch);
