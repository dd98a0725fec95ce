#include "render/scene_programs.h"

#include "base/memory.h"

#include <stdlib.h>

struct CompiledScene {
    const Scene *scene;
    unsigned shortcuts;
    GLuint passes[PASS_COUNT];
    bool ok;
    Error error;
    CompiledScene *next;
};

void scene_programs_free(ScenePrograms *programs) {
    for (CompiledScene *compiled = programs->scenes, *next; compiled; compiled = next) {
        next = compiled->next;
        for (int pass = 0; pass < PASS_COUNT; pass++) glDeleteProgram(compiled->passes[pass]);
        free(compiled);
    }
    programs->scenes = NULL;
}

static bool compile_pass(const Library *library, CompiledScene *compiled, Pass pass) {
    Glsl glsl = {0};
    if (assemble_scene_pass(library, compiled->scene, pass, compiled->shortcuts, &glsl, &compiled->error))
        compiled->passes[pass] = program_create(library, &glsl, &compiled->error);
    glsl_free(&glsl);
    return compiled->passes[pass] ||
           error_prefix(&compiled->error, "the scene '%s' does not compile: ", compiled->scene->name.chars);
}

static const CompiledScene *find_or_compile(ScenePrograms *programs, const Scene *scene, unsigned shortcuts) {
    for (const CompiledScene *compiled = programs->scenes; compiled; compiled = compiled->next)
        if (compiled->scene == scene && compiled->shortcuts == shortcuts) return compiled;
    CompiledScene *compiled = memory_alloc(sizeof *compiled);
    *compiled = (CompiledScene){.scene = scene, .shortcuts = shortcuts, .ok = true, .next = programs->scenes};
    for (Pass pass = 0; pass < PASS_COUNT && compiled->ok; pass++)
        if (scene_has_pass(scene, pass)) compiled->ok = compile_pass(programs->library, compiled, pass);
    return programs->scenes = compiled;
}

bool scene_programs_compile(ScenePrograms *programs, const Scene *scene, unsigned shortcuts, Error *error) {
    const CompiledScene *compiled = find_or_compile(programs, scene, shortcuts);
    if (!compiled->ok) *error = compiled->error;
    return compiled->ok;
}

bool scene_programs_compile_all(ScenePrograms *programs, const Scene *scene, Error *error) {
    for (unsigned shortcuts = 0; shortcuts < 1U << scene->shortcut_count; shortcuts++)
        if (!scene_programs_compile(programs, scene, shortcuts, error)) return false;
    return true;
}

static void set_input(const Draw *draw, const SceneInput *input, const Param *param, const double *value) {
    if (param->type == TYPE_CHOICE)
        draw_int(draw, input->name, input->choice_values[(int)value[0]]);
    else if (param->type == TYPE_WHOLE || param->type == TYPE_BOOLEAN)
        draw_int(draw, input->name, (int)value[0]);
    else
        draw_vector(draw, input->name, value, param->parts ? param->parts : 1);
}

Draw scene_programs_begin(ScenePrograms *programs, const Scene *scene, unsigned shortcuts, Pass pass,
                          const LayerValues *layer) {
    Draw draw = draw_begin(find_or_compile(programs, scene, shortcuts)->passes[pass]);
    for (int i = 0; i < scene->input_count; i++)
        set_input(&draw, &scene->inputs[i], &scene->params[i], layer->inputs[i]);
    return draw;
}
