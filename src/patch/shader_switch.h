/* Changing the shader at one of a patch's shader slots. */
#pragma once

#include "patch/patch.h"

/* The scene gets back the values that it last had in that slot, or its defaults. `scene` may be NULL, except in the
 * first layer. */
void switch_shader(Patch *patch, int shader_slot, const Scene *scene);
