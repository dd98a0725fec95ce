/* The commands and their options, as data. */
#pragma once

#include "app/options.h"

typedef enum {
    OPTION_FLAG,
    OPTION_TEXT,
    OPTION_WHOLE,
    OPTION_NUMBER,
    OPTION_SIZE,
    OPTION_WORDS,
    OPTION_OVERRIDE,
    OPTION_DESTINATION,
} OptionKind;

typedef struct {
    const char *name, *value_name;
    unsigned commands; /* It has a bit for each command that takes the option. */
    OptionKind kind;
    size_t offset; /* in Options */
    const char *help;
    const char *initial; /* NULL leaves it zero */
    Range range;
} OptionRow;

typedef struct {
    const char *name, *operands, *summary;
    int least_operands, most_operands;
} CommandRow;

extern const OptionRow OPTION_TABLE[];
extern const CommandRow COMMAND_TABLE[]; /* in the order of Command */
extern const int OPTION_COUNT, COMMAND_COUNT;
