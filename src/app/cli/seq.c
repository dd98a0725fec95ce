#include "app/cli/commands.h"

static void print_step(const Accumulator *accumulator) {
    char line[VOICE_MAX * sizeof "255"] = "", *end = line;
    for (int i = 0; i < accumulator->scheme.voices; i++) {
        int value = accumulator->values[i];
        if (value >= 100) *end++ = (char)('0' + value / 100);
        if (value >= 10) *end++ = (char)('0' + value / 10 % 10);
        *end++ = (char)(value == NOT_ENTERED ? '-' : '0' + value % 10);
        *end++ = i + 1 < accumulator->scheme.voices ? ' ' : '\n';
    }
    fwrite(line, 1, (size_t)(end - line), stdout);
}

int command_seq(const Options *options, Catalogue *catalogue) {
    Scheme scheme = {.voices = (int)options->voices, .delay = options->delay, .wrap = options->wrap};
    Error error;
    const char *name = options->operands.at[0];
    if (!source_parse(name, (SourceFiles){".", &catalogue->assets}, &scheme.source, &error))
        return text_starts_with(name, "bfile:") ? command_fail(&error) : command_misused(&error);
    Accumulator accumulator;
    accumulator_start(&accumulator, &scheme);
    while (accumulator.steps_done < options->from) accumulator_step(&accumulator);
    for (int64_t i = 0; i < options->steps && !ferror(stdout); i++) {
        accumulator_step(&accumulator);
        print_step(&accumulator);
    }
    return EXIT_SUCCESS;
}
