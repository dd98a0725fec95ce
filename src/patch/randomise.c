#include "patch/randomise.h"

#include "base/hash.h"
#include "base/maths.h"
#include "base/memory.h"

typedef struct {
    Patch *patch;
    uint64_t draws;
    double reach; /* as a share of the fader */
} Randomiser;

static double roll(Randomiser *randomiser) {
    return random_at(randomiser->draws++);
}

/* A shape is pulled a little towards the scene's default, so that pressing again and again does not wander off. */
static double home_of(const Patch *patch, Ref ref) {
    int shader_slot = shader_slot_of_value(ref_slot(ref));
    if (!(ref.param->flags & PARAM_SCENE_OWNED)) return patch_number(patch, ref);
    return slot_value(&patch->assets.scenes[shader_slot]->defaults,
                      ref_slot(ref) - shader_slot_first_value(shader_slot));
}

static void nudge(Ref ref, void *context) {
    Randomiser *randomiser = context;
    const Param *param = ref.param;
    bool is_silent_voice = param->instances && ref.instance >= randomiser->patch->values.music.voice_count;
    if ((param->type != TYPE_NUMBER && param->type != TYPE_CYCLIC) || is_silent_voice || roll(randomiser) < 0.4) return;
    Range fader = param_fader(param);
    double number = patch_number(randomiser->patch, ref);
    if (number < fader.low || number > fader.high) return;
    double position = lerp(param_to_fader(param, number), param_to_fader(param, home_of(randomiser->patch, ref)), 0.15);
    position += randomiser->reach * (roll(randomiser) - roll(randomiser));
    double nudged = param_from_fader(param, param->type == TYPE_CYCLIC ? fraction_of(position) : position);
    patch_set_numbers(randomiser->patch, ref, &nudged);
}

void randomise_patch(Patch *patch, uint64_t seed) {
    static const struct {
        const char *pattern;
        double reach;
    } NUDGES[] = {{"/scene/*", 0.1},
                  {"/camera/yaw", 0.2},
                  {"/camera/pitch", 0.15},
                  {"/look/palette_shift", 0.4},
                  {"/look/palette_spread", 0.12},
                  {"/look/light_yaw", 0.25},
                  {"/voice/*/{timbre,cutoff}", 0.12}};
    Randomiser randomiser = {patch, seed << 20};
    Space space = patch_space(patch);
    for (int i = 0; i < COUNT_OF(NUDGES); i++) {
        randomiser.reach = NUDGES[i].reach;
        space_visit(&space, NUDGES[i].pattern, nudge, &randomiser);
    }
    Ref palette = patch_ref(patch, "/look/palette");
    double present = patch_number(patch, palette);
    if (roll(&randomiser) >= 0.5 || present == PALETTE_CUSTOM) return;
    /* A classic palette gives way only to another, so that the same presses vary a patch as they always have. */
    int count = present < PALETTE_CLASSIC_COUNT ? PALETTE_CLASSIC_COUNT : palette.param->choices->count;
    double choice = floor(roll(&randomiser) * count);
    patch_set_numbers(patch, palette, &choice);
}
