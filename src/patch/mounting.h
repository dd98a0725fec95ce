/* Changing the shader at one of a patch's mounts. */
#pragma once

#include "patch/patch.h"

/* Restores what that scene last had there, or its defaults. `scene` may be NULL, except in the first layer. */
void mounting_switch(Patch *patch, int mount, const Scene *scene);
/* For another version of the same file: what was set stays, by name. */
void mounting_replace(Patch *patch, int mount, const Scene *scene);
void mounting_forget(Patch *patch);
