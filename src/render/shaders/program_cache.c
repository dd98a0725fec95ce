#include "render/shaders/program_cache.h"

#include <limits.h>
#include <string.h>

static void free_list(VariantPrograms **list) {
    while (*list) {
        VariantPrograms *programs = *list;
        *list = programs->next;
        variant_programs_destroy(programs);
    }
}

void program_cache_free(ProgramCache *cache) {
    free_list(&cache->list);
    free_list(&cache->abandoned);
    common_free(&cache->common);
}

static VariantPrograms *find(const ProgramCache *cache, const Scene *scene, const Variant *variant) {
    VariantPrograms *programs = cache->list;
    while (programs && (programs->is_stand_in || programs->scene != scene ||
                        memcmp(&programs->variant, variant, sizeof *variant) != 0))
        programs = programs->next;
    return programs;
}

static VariantPrograms *add(ProgramCache *cache, const Scene *scene, const Variant *variant, bool is_effect) {
    VariantPrograms *programs = variant_programs_create(scene, variant, is_effect);
    programs->next = cache->list;
    cache->list = programs;
    return programs;
}

const VariantPrograms *program_cache_add_stand_in(ProgramCache *cache, const Scene *scene, const Variant *variant,
                                                  bool is_effect) {
    VariantPrograms *programs = add(cache, scene, variant, is_effect);
    programs->is_stand_in = true;
    programs->last_request = ++cache->uses;
    variant_programs_build(programs, cache->library);
    programs->is_done = true;
    return programs;
}

/* Of those that are wanted now, the one that was last asked for comes first. */
VariantPrograms *program_cache_request(ProgramCache *cache, const Scene *scene, const Variant *variant, bool is_effect,
                                       Urgency urgency) {
    VariantPrograms *programs = find(cache, scene, variant);
    bool is_new = !programs;
    if (is_new) {
        programs = add(cache, scene, variant, is_effect);
        programs->warms_common = !is_effect && !cache->has_common_warm_up[scene->solid];
        cache->has_common_warm_up[scene->solid] |= programs->warms_common;
    }
    programs->last_request = ++cache->uses;
    unsigned rank = urgency == URGENCY_NOW ? URGENCY_NOW + ++cache->urgent_requests : urgency;
    if (rank > programs->rank) programs->rank = rank;
    if (is_new && cache->hand_over) {
        cache->hand_over(programs, cache->context);
    } else if (is_new) {
        variant_programs_build(programs, cache->library);
        programs->is_done = true;
    }
    return programs;
}

bool program_cache_is_ready(const ProgramCache *cache, const VariantPrograms *programs) {
    return programs && programs->is_done && programs->ok &&
           (!cache->hand_over || programs->warm_up_steps == variant_programs_warm_up_steps(programs));
}

static VariantPrograms *last_drawn(const ProgramCache *cache, const Scene *scene) {
    VariantPrograms *best = NULL;
    for (VariantPrograms *each = cache->list; each; each = each->next)
        if (each->scene == scene && program_cache_is_ready(cache, each) && (!best || each->last_use > best->last_use))
            best = each;
    return best;
}

static VariantPrograms *stand_in_for(const ProgramCache *cache, const Scene *scene, Variant variant) {
    variant.shortcut = NO_SHORTCUT;
    VariantPrograms *general = find(cache, scene, &variant);
    return program_cache_is_ready(cache, general) ? general : last_drawn(cache, scene);
}

const VariantPrograms *program_cache_choose(ProgramCache *cache, const Scene *scene, const Variant *variant,
                                            bool is_effect, Error *error) {
    if (cache->forced) return cache->forced;
    if (cache->draws_stand_ins) return last_drawn(cache, scene);
    VariantPrograms *wanted = program_cache_request(cache, scene, variant, is_effect, URGENCY_NOW), *chosen = wanted;
    if (!program_cache_is_ready(cache, wanted)) chosen = cache->hand_over ? stand_in_for(cache, scene, *variant) : NULL;
    if (chosen)
        chosen->last_use = ++cache->uses;
    else
        error_set(error, "%s", wanted->is_done && !wanted->ok ? wanted->error.message : "a shader is not ready yet");
    return chosen;
}

void program_cache_keep(ProgramCache *cache, const Scene *scene) {
    VariantPrograms *programs = scene ? last_drawn(cache, scene) : NULL;
    if (programs) programs->last_request = ++cache->uses;
}

/* Returns the link to the variant that should go next, or NULL if the cache is within `limit`. */
static VariantPrograms **find_surplus(ProgramCache *cache, bool only_outdated, int limit) {
    VariantPrograms **oldest = NULL;
    int count = 0;
    for (VariantPrograms **link = &cache->list; *link; link = &(*link)->next) {
        const VariantPrograms *each = *link;
        bool is_outdated = each->scene->asset.is_outdated;
        if (only_outdated && !is_outdated) continue;
        count++;
        if ((each->is_pinned && !is_outdated) || each->last_request > cache->uses_at_last_trim) continue;
        if (!oldest || each->last_request < (*oldest)->last_request) oldest = link;
    }
    return count > limit ? oldest : NULL;
}

static void abandon_surplus(ProgramCache *cache, bool only_outdated, int limit) {
    for (;;) {
        VariantPrograms **link = find_surplus(cache, only_outdated, limit);
        if (!link) return;
        VariantPrograms *programs = *link;
        *link = programs->next;
        programs->next = cache->abandoned;
        cache->abandoned = programs;
        programs->is_abandoned = true;
        /* The highest rank makes the warmer give it back at once. */
        programs->rank = UINT_MAX;
    }
}

void program_cache_trim(ProgramCache *cache) {
    abandon_surplus(cache, true, OUTDATED_VARIANT_MAX);
    abandon_surplus(cache, false, VARIANT_MAX);
    cache->uses_at_last_trim = cache->uses;
    for (VariantPrograms **link = &cache->abandoned; *link;) {
        VariantPrograms *programs = *link;
        if (programs->is_done) {
            *link = programs->next;
            variant_programs_destroy(programs);
        } else {
            link = &programs->next;
        }
    }
}

static void set_input(const Draw *draw, const SceneInput *input, const Param *param, const double *value) {
    if (param->type == TYPE_CHOICE || param->type == TYPE_WHOLE || param->type == TYPE_BOOLEAN)
        draw_int(draw, input->glsl_name, input_whole(input, value[0]));
    else if (param_has_slots(param))
        draw_vector(draw, input->glsl_name, value, param->parts ? param->parts : 1);
}

Draw variant_programs_begin(const VariantPrograms *programs, Pass pass, const double (*inputs)[VECTOR_MAX]) {
    const Scene *scene = programs->scene;
    Draw draw = draw_begin(programs->passes[pass]);
    for (int i = 0; i < scene->input_count; i++) set_input(&draw, &scene->inputs[i], &scene->params[i], inputs[i]);
    return draw;
}
