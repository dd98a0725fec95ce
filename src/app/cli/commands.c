#include "app/cli/commands.h"

#include "base/log.h"
#include "base/memory.h"
#include "scene/dialects/dialect.h"

#include <stdlib.h>

int command_fail(const Error *error) {
    log_line("%s", error->message);
    return EXIT_FAILURE;
}

int command_misused(const Error *error) {
    log_line("%s (see nacci --help)", error->message);
    return EXIT_USAGE;
}

static Patch *read_and_report(Catalogue *catalogue, const char *path, Overrides overrides) {
    Report report = {0};
    Patch *patch = patch_read(catalogue, path, overrides, &report);
    report_flush(&report);
    return patch;
}

/* The shader becomes the scene of a patch of defaults, or its first effect if it is a filter. */
static Patch *patch_around_shader(const Options *options, Catalogue *catalogue, const char *path) {
    Error error;
    const Scene *shader = catalogue_find(catalogue, &SCENE_KIND, ".", path, &error);
    if (!shader) {
        command_fail(&error);
        return NULL;
    }
    Text choice = {0};
    text_printf(&choice, "/%s/name=%s", scene_is_filter(shader) ? "fx/1" : "scene", path_absolute(path).chars);
    const char **lines = memory_alloc((size_t)(options->overrides.count + 1) * sizeof *lines);
    lines[0] = choice.chars;
    for (int i = 0; i < options->overrides.count; i++) lines[i + 1] = options->overrides.at[i];
    Patch *patch = read_and_report(catalogue, NULL, (Overrides){lines, options->overrides.count + 1});
    free(lines);
    text_free(&choice);
    asset_release(shader);
    return patch;
}

Patch *command_read_patch(const Options *options, Catalogue *catalogue, const char *reference) {
    if (reference && dialect_knows_name(reference) && file_exists(reference))
        return patch_around_shader(options, catalogue, reference);
    Path path;
    Error error;
    if (reference && !library_find_name_or_path(&catalogue->library, &PATCH_KIND, ".", reference, &path, &error)) {
        command_fail(&error);
        return NULL;
    }
    return read_and_report(catalogue, reference ? path.chars : NULL, options_overrides(options));
}

void command_print_json(json_t *json) {
    json_dumpf(json, stdout, JSON_REAL_PRECISION(15));
    printf("\n");
    json_decref(json);
}
