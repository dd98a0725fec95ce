#include "render/scene_programs.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

struct CompiledScene {
    const Scene *scene;
    Form form;
    GLuint passes[PASS_COUNT];
    bool ok, warm;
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
    if (assemble_scene_pass(library, compiled->scene, pass, &compiled->form, &glsl, &compiled->error))
        compiled->passes[pass] = program_create(library, &glsl, &compiled->error);
    glsl_free(&glsl);
    return compiled->passes[pass] ||
           error_prefix(&compiled->error, "the scene '%s' does not compile: ", compiled->scene->name.chars);
}

static CompiledScene *find_or_compile(ScenePrograms *programs, const Scene *scene, const Form *form) {
    for (CompiledScene *compiled = programs->scenes; compiled; compiled = compiled->next)
        if (compiled->scene == scene && memcmp(&compiled->form, form, sizeof *form) == 0) return compiled;
    CompiledScene *compiled = memory_alloc(sizeof *compiled);
    *compiled = (CompiledScene){.scene = scene, .form = *form, .ok = true, .next = programs->scenes};
    for (Pass pass = 0; pass < PASS_COUNT && compiled->ok; pass++)
        if (scene_has_pass(scene, pass)) compiled->ok = compile_pass(programs->library, compiled, pass);
    return programs->scenes = compiled;
}

bool scene_programs_compile(ScenePrograms *programs, const Scene *scene, const Form *form, Error *error) {
    const CompiledScene *compiled = find_or_compile(programs, scene, form);
    if (!compiled->ok) *error = compiled->error;
    return compiled->ok;
}

bool scene_programs_compile_all(ScenePrograms *programs, const Scene *scene, Form form, Error *error) {
    for (form.shortcut = NO_SHORTCUT; form.shortcut < scene->shortcut_count; form.shortcut++)
        if (!scene_programs_compile(programs, scene, &form, error)) return false;
    return true;
}

bool scene_programs_needs_warming(ScenePrograms *programs, const Scene *scene, const Form *form) {
    CompiledScene *compiled = find_or_compile(programs, scene, form);
    bool was_warm = compiled->warm;
    compiled->warm = true;
    return !was_warm;
}

static void set_input(const Draw *draw, const SceneInput *input, const Param *param, const double *value) {
    if (param->type == TYPE_CHOICE || param->type == TYPE_WHOLE || param->type == TYPE_BOOLEAN)
        draw_int(draw, input->glsl_name, input_whole(input, value[0]));
    else
        draw_vector(draw, input->glsl_name, value, param->parts ? param->parts : 1);
}

Draw scene_programs_begin(ScenePrograms *programs, const Scene *scene, const Form *form, Pass pass,
                          const LayerValues *layer) {
    Draw draw = draw_begin(find_or_compile(programs, scene, form)->passes[pass]);
    for (int i = 0; i < scene->input_count; i++)
        set_input(&draw, &scene->inputs[i], &scene->params[i], layer->inputs[i]);
    return draw;
}
