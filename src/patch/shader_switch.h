/* Changing the shader at one of a patch's shader slots. */
#pragma once

#include "patch/patch.h"

/* Restores what that scene last had there, or its defaults. `scene` may be NULL, except in the first layer. */
void switch_shader(Patch *patch, int shader_slot, const Scene *scene);
/* For another version of the same file: what was set stays, by name. */
void switch_shader_version(Patch *patch, int shader_slot, const Scene *scene);
void forget_other_shaders(Patch *patch);
