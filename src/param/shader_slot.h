/* The places where a shader can be: the two layers, and then the effects. Each has the shader's inputs as addresses. */
#pragma once

#include "param/param.h"

enum { SHADER_SLOT_COUNT = LAYER_COUNT + EFFECT_MAX, NO_SHADER_SLOT = -1 };
/* The last effect belongs to the set-up, as the place for a projector's correction. */
enum { SETUP_SHADER_SLOT = SHADER_SLOT_COUNT - 1 };
/* Files that are drawn from: each layer's /look/picture, and then each shader slot's image inputs. */
enum { IMAGE_INPUT_MAX = 8, PHOTO_COUNT = LAYER_COUNT + SHADER_SLOT_COUNT * IMAGE_INPUT_MAX };

/* Returns the prefix of the slot's addresses, such as "/layer/scene/". */
const char *shader_slot_prefix(int shader_slot);
/* The shader slot whose prefix the address has, or NO_SHADER_SLOT. */
int shader_slot_of_address(const char *address);
bool shader_slot_is_named_by(const char *address);

/* A shader slot's values begin with its inputs. */
static inline int shader_slot_first_value(int shader_slot) {
    return shader_slot < LAYER_COUNT ? SLOT_OF(picture.layer) + shader_slot * SLOTS_IN(LayerValues)
                                     : SLOT_OF(picture.effects) + (shader_slot - LAYER_COUNT) * SLOTS_IN(EffectValues);
}

static inline int shader_slot_value_count(int shader_slot) {
    return shader_slot < LAYER_COUNT ? SLOTS_IN(LayerValues) : SLOTS_IN(EffectValues);
}

static inline int shader_slot_first_photo(int shader_slot) {
    return LAYER_COUNT + shader_slot * IMAGE_INPUT_MAX;
}

/* The shader slot that a slot belongs to, or NO_SHADER_SLOT. */
int shader_slot_of_value(int slot);
