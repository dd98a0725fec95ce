#include "app/options.h"

#include "app/option_table.h"
#include "base/memory.h"
#include "base/number.h"
#include "render/renderer.h"

#include <stdlib.h>
#include <string.h>

static bool belongs_to(const OptionRow *row, Command command) {
    return row->commands >> command & 1;
}

static bool parse_size(const char *text, Size *size, Error *error) {
    char width_text[32];
    char *cross = text_copy(width_text, sizeof width_text, text) ? strpbrk(width_text, "xX") : NULL;
    int64_t width, height;
    if (cross) *cross = '\0';
    if (!cross || !number_parse_whole(width_text, 1, PICTURE_SIDE_MAX, &width) ||
        !number_parse_whole(cross + 1, 1, PICTURE_SIDE_MAX, &height))
        return error_set(error, "needs WIDTHxHEIGHT, each from 1 to %d", PICTURE_SIDE_MAX);
    *size = (Size){(int)width, (int)height};
    return true;
}

static bool add_destination(const char *text, Destinations *list, Error *error) {
    if (list->count == DESTINATION_MAX) return error_set(error, "may be given %d times", DESTINATION_MAX);
    Destination *destination = &list->at[list->count++];
    const char *colon = strrchr(text, ':');
    int64_t port;
    if (!colon || colon == text || !number_parse_whole(colon + 1, 1, UINT16_MAX, &port))
        return error_set(error, "needs HOST:PORT, such as localhost:9000");
    bool bracketed = text[0] == '[' && colon[-1] == ']'; /* an IPv6 address */
    snprintf(destination->host, sizeof destination->host, "%.*s", (int)(colon - text) - 2 * bracketed,
             text + bracketed);
    destination->port = (int)port;
    return true;
}

/* Returns false if the word is empty. */
static bool add_word(Words *words, const char *word) {
    words->at = memory_resize(words->at, ((size_t)words->count + 1) * sizeof *words->at);
    words->at[words->count++] = word;
    return word[0];
}

static bool store(Options *options, const OptionRow *row, const char *text, Error *error) {
    void *field = (char *)options + row->offset;
    Range range = row->range;
    double *number = field;
    options->has_duration |= number == &options->duration_s;
    switch (row->kind) {
    case OPTION_FLAG: *(bool *)field = true; return true;
    case OPTION_TEXT: *(const char **)field = text; return text[0] || error_set(error, "needs %s", row->value_name);
    case OPTION_WORDS: return add_word(field, text) || error_set(error, "needs %s", row->value_name);
    case OPTION_SIZE: return parse_size(text, field, error);
    case OPTION_DESTINATION: return add_destination(text, field, error);
    case OPTION_WHOLE:
        return number_parse_whole(text, (int64_t)range.low, (int64_t)range.high, field) ||
               error_set(error, "needs a whole number from %.0f to %.0f", range.low, range.high);
    case OPTION_NUMBER:
        return (number_parse(text, number) && *number >= range.low && *number <= range.high) ||
               error_set(error, "needs a number from %g to %.0f", range.low, range.high);
    default:
        return (add_word(field, text) && strchr(text, '=')) ||
               error_set(error, "needs /ADDRESS=VALUE, such as /scene/power=5");
    }
}

static const OptionRow *find_option(Command command, const char *name, Error *error) {
    Suggestion nearest = suggestion_for(name);
    for (const OptionRow *row = OPTION_TABLE; row < OPTION_TABLE + OPTION_COUNT; row++) {
        if (!belongs_to(row, command)) continue;
        if (strcmp(row->name, name) == 0) return row;
        suggestion_offer(&nearest, row->name);
    }
    error_set(error, "%s has no option %s; the nearest is %s", COMMAND_TABLE[command].name, name, nearest.best);
    return NULL;
}

/* Takes `--name value` and `--name=value`, and moves `*next` past them. */
static bool take_option(Options *options, char ***next, char **end, Error *error) {
    const char *word = *(*next)++, *value = strchr(word, '=');
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)strcspn(word, "="), word);
    const OptionRow *row = find_option(options->command, name, error);
    if (!row) return false;
    if (row->kind == OPTION_FLAG)
        return value ? error_set(error, "%s takes no value", name) : store(options, row, "", error);
    if (!value && *next == end) return error_set(error, "%s needs %s", name, row->value_name);
    value = value ? value + 1 : *(*next)++;
    return store(options, row, value, error) || error_prefix(error, "%s %s: ", name, value);
}

static bool take_command(Options *options, const char *word) {
    for (int i = 0; i < COMMAND_COUNT; i++) {
        if (strcmp(word, COMMAND_TABLE[i].name) != 0) continue;
        options->command = (Command)i;
        return true;
    }
    return false;
}

const char *options_command_like(const char *word) {
    for (int i = 0; i < COMMAND_COUNT; i++) {
        Suggestion nearest = suggestion_for(word);
        suggestion_offer(&nearest, COMMAND_TABLE[i].name);
        if (nearest.distance <= 1) return COMMAND_TABLE[i].name;
    }
    return NULL;
}

static bool check_operands(const Options *options, Error *error) {
    const CommandRow *command = &COMMAND_TABLE[options->command];
    if (options->help || options->version) return true;
    if (options->operands.count < command->least_operands)
        return error_set(error, "usage: nacci %s %s", command->name, command->operands);
    return options->operands.count <= command->most_operands ||
           error_set(error, "unexpected '%s'; usage: nacci %s %s", options->operands.at[command->most_operands],
                     command->name, command->operands);
}

bool options_parse(Options *options, int count, char **arguments, Error *error) {
    *options = (Options){0};
    char **next = arguments + 1, **end = arguments + count;
    options->named_command = next < end && take_command(options, *next);
    next += options->named_command;
    for (const OptionRow *row = OPTION_TABLE; row < OPTION_TABLE + OPTION_COUNT; row++)
        if (row->initial && belongs_to(row, options->command)) store(options, row, row->initial, error);
    options->has_duration = false;
    for (bool only_operands = false; next < end;) {
        if (only_operands || (*next)[0] != '-' || (strchr(*next, '.') && file_exists(*next)))
            add_word(&options->operands, *next++);
        else if (strcmp(*next, "--") == 0)
            only_operands = true, next++;
        else if (!take_option(options, &next, end, error))
            return false;
    }
    return check_operands(options, error);
}

void options_free(Options *options) {
    free(options->operands.at);
    free(options->overrides.at);
    free(options->midi_in.at);
    free(options->midi_out.at);
    free(options->midi_feedback.at);
    free(options->osc_from.at);
}

Overrides options_overrides(const Options *options) {
    return (Overrides){options->overrides.at, options->overrides.count};
}

static void print_options(Command command) {
    for (const OptionRow *row = OPTION_TABLE; row < OPTION_TABLE + OPTION_COUNT; row++) {
        if (!belongs_to(row, command) || !row->help) continue;
        int width = printf("  %s %s", row->name, row->value_name ? row->value_name : "");
        printf("%*s%s", 25 - width, "", row->help);
        if (row->initial) printf(" (default %s)", row->initial);
        printf("\n");
    }
}

void options_print_help(const Options *options) {
    const CommandRow *command = &COMMAND_TABLE[options->command];
    if (options->named_command) {
        printf("Usage: nacci %s %s [OPTION]...\n%s.\n\n", command->name, command->operands, command->summary);
    } else {
        printf("nacci: fractals and sequence music, played live.\n\nUsage:\n");
        for (command = COMMAND_TABLE; command < COMMAND_TABLE + COMMAND_COUNT; command++)
            printf("  nacci %s %s\n      %s\n", command->name, command->operands, command->summary);
        printf(
            "\nPATCH is a path, or a name from `nacci list patches`. `nacci COMMAND --help` gives a command's options."
            "\nThose of play:\n");
    }
    print_options(options->command);
}
