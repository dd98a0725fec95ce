/* Tells the user what a shader from another host would like to be given. */
#pragma once

#include "scene/scene.h"

/* Logs a line for each channel that reads nothing or a stand-in. `photos` are those of its image inputs, and may be
 * NULL. With `has_picture_below`, an unset channel reads that. */
void unset_channels_report(const Scene *scene, const Photo *const *photos, bool has_picture_below);
