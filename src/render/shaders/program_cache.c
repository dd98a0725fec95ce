#include "render/shaders/program_cache.h"

#include <string.h>

void program_cache_free(ProgramCache *cache) {
    for (VariantPrograms *programs = cache->list, *next; programs; programs = next) {
        next = programs->next;
        variant_programs_destroy(programs);
    }
    cache->list = NULL;
    common_free(&cache->common);
}

static VariantPrograms *find(const ProgramCache *cache, const Scene *scene, const Variant *variant) {
    VariantPrograms *programs = cache->list;
    while (programs && (programs->scene != scene || memcmp(&programs->variant, variant, sizeof *variant) != 0))
        programs = programs->next;
    return programs;
}

/* Of those that are wanted now, the one that was last asked for comes first. */
VariantPrograms *program_cache_request(ProgramCache *cache, const Scene *scene, const Variant *variant, bool is_effect,
                                       Urgency urgency) {
    VariantPrograms *programs = find(cache, scene, variant);
    bool is_new = !programs;
    if (is_new) {
        programs = variant_programs_create(scene, variant, is_effect);
        programs->next = cache->list;
        cache->list = programs;
    }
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

static VariantPrograms *stand_in_for(const ProgramCache *cache, const Scene *scene, Variant variant) {
    variant.shortcut = NO_SHORTCUT;
    VariantPrograms *best = find(cache, scene, &variant);
    if (program_cache_is_ready(cache, best)) return best;
    best = NULL;
    for (VariantPrograms *each = cache->list; each; each = each->next)
        if (each->scene == scene && program_cache_is_ready(cache, each) && (!best || each->last_use > best->last_use))
            best = each;
    return best;
}

const VariantPrograms *program_cache_choose(ProgramCache *cache, const Scene *scene, const Variant *variant,
                                            bool is_effect, Error *error) {
    if (cache->forced) return cache->forced;
    VariantPrograms *wanted = program_cache_request(cache, scene, variant, is_effect, URGENCY_NOW);
    VariantPrograms *chosen = program_cache_is_ready(cache, wanted) ? wanted
                              : cache->hand_over                    ? stand_in_for(cache, scene, *variant)
                                                                    : NULL;
    if (chosen)
        chosen->last_use = ++cache->uses;
    else
        error_set(error, "%s", wanted->is_done && !wanted->ok ? wanted->error.message : "a shader is not ready yet");
    return chosen;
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
