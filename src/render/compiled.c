#include "render/compiled.h"

#include "base/memory.h"

#include <stdlib.h>

Compiled *compiled_create(const Scene *scene, const Form *form, bool is_effect) {
    Compiled *compiled = memory_alloc(sizeof *compiled);
    *compiled = (Compiled){scene, *form, is_effect};
    return compiled;
}

static GLuint build_pass(const Compiled *compiled, const Library *library, Pass pass, Error *error) {
    const Scene *scene = compiled->scene;
    Glsl fragment = {0}, vertex = {0};
    GLuint program = 0;
    bool ok = assemble_scene_pass(library, scene, pass, &compiled->form, &fragment, error);
    if (ok && !scene_has_vertex_shader(scene))
        program = program_create(library, &fragment, error);
    else if (ok && assemble_scene_vertex(library, scene, &compiled->form, &vertex, error))
        program = program_create_with_vertex(&vertex, &fragment, error);
    glsl_free(&fragment);
    glsl_free(&vertex);
    return program;
}

void compiled_build(Compiled *compiled, const Library *library) {
    compiled->ok = true;
    for (Pass pass = 0; pass < PASS_COUNT && compiled->ok; pass++)
        if (scene_has_pass(compiled->scene, pass))
            compiled->ok = (compiled->passes[pass] = build_pass(compiled, library, pass, &compiled->error)) != 0;
    if (!compiled->ok)
        error_prefix(&compiled->error, "the %s '%s' does not compile: ", compiled->is_effect ? "effect" : "scene",
                     compiled->scene->name.chars);
}

void compiled_destroy(Compiled *compiled) {
    for (int pass = 0; pass < PASS_COUNT; pass++) glDeleteProgram(compiled->passes[pass]);
    free(compiled);
}

int compiled_rehearsals_needed(const Compiled *compiled) {
    return compiled->scene->solid ? SOLID_REHEARSALS : 1;
}
