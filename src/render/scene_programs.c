#include "render/scene_programs.h"

#include <string.h>

void scene_programs_free(ScenePrograms *programs) {
    for (Compiled *compiled = programs->list, *next; compiled; compiled = next) {
        next = compiled->next;
        compiled_destroy(compiled);
    }
    programs->list = NULL;
    common_free(&programs->common);
}

static Compiled *find(const ScenePrograms *programs, const Scene *scene, const Form *form) {
    Compiled *compiled = programs->list;
    while (compiled && (compiled->scene != scene || memcmp(&compiled->form, form, sizeof *form) != 0))
        compiled = compiled->next;
    return compiled;
}

/* Of those that are wanted now, the one that was last asked for comes first. */
Compiled *scene_programs_request(ScenePrograms *programs, const Scene *scene, const Form *form, bool is_effect,
                                 Urgency urgency) {
    Compiled *compiled = find(programs, scene, form);
    bool is_new = !compiled;
    if (is_new) {
        compiled = compiled_create(scene, form, is_effect);
        compiled->next = programs->list;
        programs->list = compiled;
    }
    unsigned rank = urgency == URGENCY_NOW ? URGENCY_NOW + ++programs->urgent_requests : urgency;
    if (rank > compiled->rank) compiled->rank = rank;
    if (is_new && programs->hand_over) {
        programs->hand_over(compiled, programs->context);
    } else if (is_new) {
        compiled_build(compiled, programs->library);
        compiled->is_done = true;
    }
    return compiled;
}

bool scene_programs_is_ready(const ScenePrograms *programs, const Compiled *compiled) {
    return compiled && compiled->is_done && compiled->ok &&
           (!programs->hand_over || compiled->rehearsals == compiled_rehearsals_needed(compiled));
}

static Compiled *stand_in_for(const ScenePrograms *programs, const Scene *scene, Form form) {
    form.shortcut = NO_SHORTCUT;
    Compiled *best = find(programs, scene, &form);
    if (scene_programs_is_ready(programs, best)) return best;
    best = NULL;
    for (Compiled *each = programs->list; each; each = each->next)
        if (each->scene == scene && scene_programs_is_ready(programs, each) &&
            (!best || each->last_use > best->last_use))
            best = each;
    return best;
}

const Compiled *scene_programs_choose(ScenePrograms *programs, const Scene *scene, const Form *form, bool is_effect,
                                      Error *error) {
    if (programs->forced) return programs->forced;
    Compiled *wanted = scene_programs_request(programs, scene, form, is_effect, URGENCY_NOW);
    Compiled *chosen = scene_programs_is_ready(programs, wanted) ? wanted
                       : programs->hand_over                     ? stand_in_for(programs, scene, *form)
                                                                 : NULL;
    if (chosen)
        chosen->last_use = ++programs->uses;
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

Draw scene_programs_begin(const Compiled *compiled, Pass pass, const double (*inputs)[VECTOR_MAX]) {
    const Scene *scene = compiled->scene;
    Draw draw = draw_begin(compiled->passes[pass]);
    for (int i = 0; i < scene->input_count; i++) set_input(&draw, &scene->inputs[i], &scene->params[i], inputs[i]);
    return draw;
}
