/* The INI layer of a patch: from text to a list of addresses and values, and the quoting that takes a value back. */
#pragma once

#include "base/report.h"

typedef struct {
    char *address, *value;
    char *uncut; /* The value with its comment, which may turn out to be colours; NULL if it was quoted. */
    Place place;
    const char *folder; /* from which a path in the value is seen */
} Line;

/* Starts zeroed. */
typedef struct {
    Line *at;
    int count;
} Lines;

/* Copies `address` and `value`. The place's file name and the folder must outlive the list. */
void lines_add(Lines *lines, const char *address, const char *value, Place place, const char *folder);
/* Adds a copy of `line` under another address. */
void lines_add_as(Lines *lines, const char *address, const Line *line);
void lines_free(Lines *lines);

/* Cuts up `chars`. A line that is neither a section nor a pair goes to the report, and reading goes on. */
void lines_parse(Lines *lines, char *chars, const char *file, const char *folder, Report *report);

/* Appends `value`, in quotes if asked or if it would not read back without them. */
void lines_quote(const char *value, bool always, Text *text);
/* Takes the quotes off in place, or else cuts off a comment. `*was_quoted` says which. */
char *lines_unquote(char *value, bool *was_quoted);
