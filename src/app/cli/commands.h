/* The commands, and what they share. Each returns the exit status. */
#pragma once

#include "app/options.h"

#include <stdlib.h>

int command_play(const Options *options, Catalogue *catalogue);
int command_render(const Options *options, Catalogue *catalogue);
int command_bench(const Options *options, Catalogue *catalogue);
int command_seq(const Options *options, Catalogue *catalogue);
int command_check(const Options *options, Catalogue *catalogue);
int command_list(const Options *options, Catalogue *catalogue);
int command_doctor(const Options *options, Catalogue *catalogue);

/* These log the error, and return the exit status for a failure or for wrong usage. */
int command_fail(const Error *error);
int command_misused(const Error *error);

/* Reads a patch by path or name, or the defaults for NULL, with the --set values. Prints its problems. */
Patch *command_read_patch(const Options *options, Catalogue *catalogue, const char *reference);

/* Prints one line, and releases `json`. */
void command_print_json(json_t *json);
