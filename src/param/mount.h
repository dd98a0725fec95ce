/* The places where a shader can be: the two layers, and then the effects. Each has the shader's inputs as addresses. */
#pragma once

#include "param/values.h"

enum { MOUNT_COUNT = LAYER_COUNT + EFFECT_MAX, NO_MOUNT = -1 };
/* The last effect belongs to the set-up, as the place for a projector's correction. */
enum { SETUP_MOUNT = MOUNT_COUNT - 1 };
/* Files that are drawn from: each layer's /look/picture, and then each mount's image inputs. */
enum { IMAGE_INPUT_MAX = 8, PHOTO_COUNT = LAYER_COUNT + MOUNT_COUNT * IMAGE_INPUT_MAX };

/* Such as "/layer/scene/". */
const char *mount_prefix(int mount);
/* The mount whose prefix the address has, or NO_MOUNT. */
int mount_of(const char *address);
bool mount_is_named_by(const char *address);

/* A mount's values begin with its inputs. */
static inline int mount_first_slot(int mount) {
    return mount < LAYER_COUNT ? SLOT_OF(picture.layer) + mount * SLOTS_IN(LayerValues)
                               : SLOT_OF(picture.effects) + (mount - LAYER_COUNT) * SLOTS_IN(EffectValues);
}

static inline int mount_slot_count(int mount) {
    return mount < LAYER_COUNT ? SLOTS_IN(LayerValues) : SLOTS_IN(EffectValues);
}

static inline int mount_first_photo(int mount) {
    return LAYER_COUNT + mount * IMAGE_INPUT_MAX;
}

/* The mount that a slot belongs to, or NO_MOUNT. */
int mount_at_slot(int slot);
