#include "app/cli/commands.h"
#include "base/log.h"
#include "render/gl/headless.h"
#include "render/shaders/variant_programs.h"
#include "scene/dialects/dialect.h"
#include "scene/unset_channels.h"
#include "session/cues.h"
#include "session/events.h"

typedef struct {
    Catalogue *catalogue;
    Headless context; /* opened only when there is a shader to compile */
    bool has_context;
} Checker;

static bool compile(Checker *checker, const Scene *scene) {
    Error error;
    if (!checker->has_context) checker->has_context = headless_open(&checker->context, &error);
    if (!checker->has_context) {
        log_line("cannot compile %s: %s", scene->path.chars, error.message);
        return false;
    }
    Variant variant = variant_for(scene, scene->defaults.inputs);
    bool ok = true;
    for (variant.shortcut = NO_SHORTCUT; ok && variant.shortcut < scene->shortcut_count; variant.shortcut++) {
        VariantPrograms *programs =
            variant_programs_create(scene, &variant, textures_have(&scene->textures, SAMPLER_IMAGE));
        variant_programs_build(programs, &checker->catalogue->library);
        ok = programs->ok;
        if (!ok) command_fail(&programs->error);
        variant_programs_destroy(programs);
    }
    return ok;
}

static bool check_shader(Checker *checker, const char *reference) {
    Error error;
    const Scene *scene = catalogue_find(checker->catalogue, &SCENE_KIND, ".", reference, &error);
    if (!scene) scene = catalogue_find(checker->catalogue, &EFFECT_KIND, NULL, reference, &(Error){""});
    if (!scene) command_fail(&error);
    bool ok = scene && compile(checker, scene);
    if (ok) unset_channels_report(scene, NULL, false);
    asset_release(scene);
    return ok;
}

/* The bundled shaders are known to compile. */
static bool check_assets(Checker *checker, const PatchAssets *assets) {
    Path bundled = path_absolute(path_join(checker->catalogue->library.bundled.chars, "shaders").chars);
    bool ok = true;
    for (int i = 0; i <= SHADER_SLOT_COUNT; i++) {
        const Scene *scene = i < SHADER_SLOT_COUNT ? assets->scenes[i] : assets->transition;
        ok &= !scene || text_equals(path_folder(path_folder(scene->path.chars).chars).chars, bundled.chars) ||
              compile(checker, scene);
    }
    return ok;
}

static bool check_patch(Checker *checker, const Options *options, const char *reference) {
    Patch *patch = command_read_patch(options, checker->catalogue, reference);
    bool ok = patch && check_assets(checker, &patch->assets);
    for (int i = 0; i < cues_count(patch); i++) {
        Error error;
        Patch *cue = cues_read(patch, i, &error);
        if (!cue) log_line("%s: %s", reference, error.message);
        ok &= cue && check_assets(checker, &cue->assets);
        patch_destroy(cue);
    }
    patch_destroy(patch);
    return ok;
}

/* Its addresses depend on the patch, so `render` checks those. */
static bool check_events(const char *path) {
    Events events = {.count = 0};
    Report report = {0};
    events_read(&events, path, &report);
    events_free(&events);
    return report_flush(&report);
}

static bool check_file(Checker *checker, const Options *options, const char *file) {
    if (dialect_knows_name(file)) return check_shader(checker, file);
    if (text_ends_with(file, ".events")) return check_events(file);
    return check_patch(checker, options, file);
}

int command_check(const Options *options, Catalogue *catalogue) {
    Checker checker = {catalogue};
    int status = EXIT_SUCCESS;
    for (int i = 0; i < options->operands.count; i++) {
        const char *file = options->operands.at[i];
        if (check_file(&checker, options, file))
            printf("%s: ok\n", file);
        else
            status = EXIT_FAILURE;
    }
    headless_close(&checker.context);
    return status;
}
