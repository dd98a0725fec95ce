#include "app/cli/commands.h"

#include "base/log.h"

int command_fail(const Error *error) {
    log_line("%s", error->message);
    return EXIT_FAILURE;
}

int command_misused(const Error *error) {
    log_line("%s (see nacci --help)", error->message);
    return EXIT_USAGE;
}

Patch *command_read_patch(const Options *options, Catalogue *catalogue, const char *reference) {
    Path path;
    Error error;
    if (reference && !library_find_name_or_path(&catalogue->library, &PATCH_KIND, ".", reference, &path, &error)) {
        command_fail(&error);
        return NULL;
    }
    Report report = {0};
    Patch *patch = patch_read(catalogue, reference ? path.chars : NULL, options_overrides(options), &report);
    report_flush(&report);
    return patch;
}

void command_print_json(json_t *json) {
    json_dumpf(json, stdout, JSON_REAL_PRECISION(15));
    printf("\n");
    json_decref(json);
}
