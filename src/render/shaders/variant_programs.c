#include "render/shaders/variant_programs.h"

#include "base/memory.h"

#include <stdlib.h>

VariantPrograms *variant_programs_create(const Scene *scene, const Variant *variant, bool is_effect) {
    VariantPrograms *programs = memory_alloc(sizeof *programs);
    *programs = (VariantPrograms){.scene = scene, .variant = *variant, .is_effect = is_effect};
    asset_hold(scene);
    return programs;
}

static GLuint build_pass(const VariantPrograms *programs, const Library *library, Pass pass, Error *error) {
    const Scene *scene = programs->scene;
    Glsl fragment = {0}, vertex = {0};
    GLuint program = 0;
    bool ok = assemble_scene_pass(library, scene, pass, &programs->variant, &fragment, error);
    if (ok && !scene_has_vertex_shader(scene))
        program = program_create(library, &fragment, error);
    else if (ok && assemble_scene_vertex(library, scene, &programs->variant, &vertex, error))
        program = program_create_with_vertex(&vertex, &fragment, error);
    glsl_free(&fragment);
    glsl_free(&vertex);
    return program;
}

void variant_programs_build(VariantPrograms *programs, const Library *library) {
    programs->ok = true;
    for (Pass pass = 0; pass < PASS_COUNT && programs->ok; pass++) {
        if (!scene_has_pass(programs->scene, pass)) continue;
        programs->passes[pass] = build_pass(programs, library, pass, &programs->error);
        programs->ok = programs->passes[pass] != 0;
        const Foreign *foreign = programs->scene->foreign;
        const char *name = foreign ? foreign->passes[pass - PASS_PLANE].name.chars : "";
        if (!programs->ok && name[0]) error_prefix(&programs->error, "in %s: ", name);
    }
    if (!programs->ok)
        error_prefix(&programs->error, "the %s '%s' does not compile: ", programs->is_effect ? "effect" : "scene",
                     programs->scene->name.chars);
}

void variant_programs_destroy(VariantPrograms *programs) {
    for (int pass = 0; pass < PASS_COUNT; pass++) glDeleteProgram(programs->passes[pass]);
    asset_release(programs->scene);
    free(programs);
}

int variant_programs_own_warm_up_steps(const VariantPrograms *programs) {
    const Scene *scene = programs->scene;
    if (scene->solid) return SOLID_WARM_UP_STEPS;
    bool takes_photo = scene->reads_photo || textures_have(&scene->textures, SAMPLER_IMAGE);
    return takes_photo && !programs->is_effect ? PHOTO_WARM_UP_STEPS : 1;
}

int variant_programs_warm_up_steps(const VariantPrograms *programs) {
    if (programs->is_stand_in) return 0;
    return variant_programs_own_warm_up_steps(programs) + (programs->warms_common ? COMMON_WARM_UP_STEPS : 0);
}
