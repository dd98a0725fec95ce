#include "app/cli/commands.h"
#include "base/log.h"
#include "io/audio/audio_devices.h"
#include "io/audio/jack_watch.h"

#include <errno.h>
#include <string.h>

static int run_command(const Options *options) {
    static int (*const RUN[])(const Options *, Catalogue *) = {
        [COMMAND_PLAY] = command_play,     [COMMAND_RENDER] = command_render, [COMMAND_BENCH] = command_bench,
        [COMMAND_SEQ] = command_seq,       [COMMAND_CHECK] = command_check,   [COMMAND_LIST] = command_list,
        [COMMAND_DOCTOR] = command_doctor,
    };
    Catalogue catalogue;
    Error error;
    if (!catalogue_open(&catalogue, &error)) return command_fail(&error);
    audio_devices_prepare();
    int status = RUN[options->command](options, &catalogue);
    jack_watch_close();
    catalogue_close(&catalogue);
    return status;
}

static int run(int count, char **arguments, Options *options) {
    Error error;
    if (!options_parse(options, count, arguments, &error)) {
        const char *meant = count > 1 && !options->named_command ? options_command_like(arguments[1]) : NULL;
        if (meant) error_set(&error, "unknown command '%s'; the nearest is '%s'", arguments[1], meant);
        return command_misused(&error);
    }
    if (options->help)
        options_print_help(options);
    else if (options->version)
        printf("nacci %s\n", NACCI_VERSION);
    else
        return run_command(options);
    return EXIT_SUCCESS;
}

int main(int count, char **arguments) {
    Options options;
    int status = run(count, arguments, &options);
    options_free(&options);
    if (fflush(stdout) == 0 && !ferror(stdout)) return status;
    log_line("cannot write to standard output: %s", strerror(errno));
    return EXIT_FAILURE;
}
