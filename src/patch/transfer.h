/* Moving values from one patch to another. Each change is made in the usual way, so the observer hears of it. */
#pragma once

#include "patch/patch.h"

/* Makes `patch` like `other`, but for the cues, the values that belong to the rig, pause and position. */
void transfer_all(Patch *patch, const Patch *other);
/* What stays when the patch changes: the rig's values, the last effect, and the maps of controllers. `patch` keeps
 * whichever of them it has itself. A tempo that follows another clock always stays. */
void transfer_rig(Patch *patch, const Patch *old);
/* The rig's values that `other` sets. */
void transfer_rig_as_set(Patch *patch, const Patch *other);
/* Every other number, effect and map that `other` sets itself. */
void transfer_what_is_set(Patch *patch, const Patch *other);
/* What `other` sets at this mount, wherever `patch` has an address of that name that takes it. */
void transfer_mount_values(Patch *patch, const Patch *other, int mount);
