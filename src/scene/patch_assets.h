/* What a patch is made of, beyond its numbers. A copy that outlives the original must be held. */
#pragma once

#include "sampled/sound.h"
#include "scene/scene.h"

typedef struct {
    const Scene *scenes[SHADER_SLOT_COUNT]; /* all but the first may be NULL */
    const Photo *photos[PHOTO_COUNT];       /* Any of these may be NULL. */
    Source source;
    Sounds sounds;
    /* It leads from the last cue's picture into this one. With NULL they dissolve. */
    const Scene *transition;
} PatchAssets;

/* These three hold or release each asset that is pointed to. [any thread] */
void patch_assets_hold(const PatchAssets *assets);
void patch_assets_release(const PatchAssets *assets);
void patch_assets_replace(PatchAssets *held, const PatchAssets *wanted);
/* Returns whether a shader draws the sound itself. */
bool patch_assets_draw_sound(const PatchAssets *assets);
