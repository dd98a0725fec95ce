#include "app/commands/commands.h"

#include "base/log.h"
#include "render/headless.h"
#include "render/scene_programs.h"

/* Opened only when there is a shader to compile. */
typedef struct {
    Headless context;
    ScenePrograms programs;
} Compiler;

static bool compile(Compiler *compiler, const Scene *scene) {
    Error error;
    if (!compiler->context.context && !headless_open(&compiler->context, &error)) {
        log_line("cannot compile %s: %s", scene->path.chars, error.message);
        return false;
    }
    if (scene_programs_compile_all(&compiler->programs, scene, scene_form_for(scene, &scene->defaults), &error))
        return true;
    command_fail(&error);
    return false;
}

static bool check_scene(Compiler *compiler, Catalogue *catalogue, const char *reference) {
    Error error;
    const Scene *scene = catalogue_scene(catalogue, ".", reference, &error);
    if (!scene) command_fail(&error);
    return scene && compile(compiler, scene);
}

static bool check_patch(Compiler *compiler, Catalogue *catalogue, const Options *options, const char *reference) {
    Patch *patch = command_read_patch(options, catalogue, reference);
    if (!patch) return false;
    Path bundled = path_absolute(path_join(catalogue->library.bundled.chars, SCENE_SHELF.folder).chars);
    Cast cast = patch_cast(patch);
    bool ok = true;
    for (int i = 0; i < LAYER_COUNT && cast.scenes[i]; i++)
        ok &= text_equals(path_folder(cast.scenes[i]->path.chars).chars, bundled.chars) ||
              compile(compiler, cast.scenes[i]);
    patch_destroy(patch);
    return ok;
}

static bool is_shader(const char *path) {
    return text_ends_with(path, ".fs") || text_ends_with(path, ".frag") || text_ends_with(path, ".glsl") ||
           text_ends_with(path, ".isf");
}

int command_check(const Options *options, Catalogue *catalogue) {
    Compiler compiler = {.programs.library = &catalogue->library};
    int status = EXIT_SUCCESS;
    for (int i = 0; i < options->operands.count; i++) {
        const char *file = options->operands.at[i];
        bool ok = is_shader(file) ? check_scene(&compiler, catalogue, file)
                                  : check_patch(&compiler, catalogue, options, file);
        if (ok)
            printf("%s: ok\n", file);
        else
            status = EXIT_FAILURE;
    }
    scene_programs_free(&compiler.programs);
    headless_close(&compiler.context);
    return status;
}
