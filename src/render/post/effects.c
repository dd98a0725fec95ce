#include "render/post/effects.h"

#include "render/gl/driver.h"

void effects_forget(Effects *effects) {
    for (int i = 0; i < EFFECT_MAX; i++) isf_forget(&effects->states[i]);
}

void effects_free(Effects *effects) {
    effects_forget(effects);
    feeds_free(&effects->feeds);
    target_free(&effects->targets[0]);
    target_free(&effects->targets[1]);
}

/* Returns the one of the two targets that `picture` is not in. */
static Target *free_target(Effects *effects, Picture picture) {
    Target *target = &effects->targets[picture.texture == effects->targets[0].textures[0]];
    target->formats[0] = GL_RGBA8;
    return target;
}

/* Fills in the rest of the job, whose input is `start`. */
static bool run(Effects *effects, Isf *isf, const Scene *scene, IsfJob job, const Frame *frame, Picture start,
                Target *out, Error *error) {
    Variant variant = variant_for(scene, job.inputs);
    job.programs = program_cache_choose(effects->cache, scene, &variant, true, error);
    if (!job.programs) return false;
    effects->feeds.frame = frame;
    effects->feeds.below = start;
    job.common = &effects->cache->common;
    job.feeds = &effects->feeds;
    job.picture = frame->picture;
    job.layer = &frame->picture->layer;
    isf_draw(isf, &job, out);
    return driver_check(scene->name.chars, job.size, error);
}

bool effects_draw(Effects *effects, const Frame *frame, Picture *picture, Picture upper, Error *error) {
    bool ok = true;
    for (int i = 0; i < EFFECT_MAX; i++) {
        const Scene *scene = frame->assets.scenes[LAYER_COUNT + i];
        const EffectValues *values = &frame->picture->effects[i];
        if (!scene || values->mix == 0 || asset_version(scene) == effects->broken_versions[i]) {
            isf_forget(&effects->states[i]);
            continue;
        }
        Target *out = free_target(effects, *picture);
        IsfJob job = {.inputs = values->inputs,
                      .photos = frame->assets.photos + shader_slot_first_photo(LAYER_COUNT + i),
                      .end = upper,
                      .size = picture->size};
        meter_begin(frame->meter);
        bool is_drawn = run(effects, &effects->states[i], scene, job, frame, *picture, out, error);
        if (is_drawn && values->mix < 1) common_copy(&effects->cache->common, picture->texture, 1 - values->mix);
        meter_end(frame->meter, "effects");
        if (is_drawn) picture->texture = out->textures[0];
        effects->broken_versions[i] = is_drawn ? 0 : asset_version(scene);
        ok &= is_drawn;
    }
    return ok;
}

bool effects_draw_fade(Effects *effects, const Frame *frame, Picture leaving, Picture *picture, Error *error) {
    const Scene *scene = frame->assets.transition;
    Target *out = free_target(effects, *picture);
    Size size = picture->size.width > leaving.size.width ? picture->size : leaving.size;
    bool is_drawn = false;
    if (scene) {
        LayerValues values = scene->defaults;
        values.inputs[scene_input_index(scene, "progress")][0] = frame->fade;
        IsfJob job = {.inputs = ((const LayerValues *)&values)->inputs, .end = *picture, .size = size};
        is_drawn = run(effects, &effects->states[0], scene, job, frame, leaving, out, error);
    }
    if (!is_drawn) {
        target_bind(out, size, 0);
        common_copy(&effects->cache->common, leaving.texture, 1);
        common_copy(&effects->cache->common, picture->texture, frame->fade);
    }
    *picture = (Picture){out->textures[0], size};
    return is_drawn || !scene;
}
