/* Every problem found in a file, so that the user can mend them all in one go. */
#pragma once

#include "base/text.h"

/* Starts zeroed. */
typedef struct {
    Text lines;
    int errors, warnings;
    Error first_error; /* with its place */
} Report;

/* Line 0 stands for the whole file, and a NULL file for no place at all. */
typedef struct {
    const char *file;
    int line;
} Place;

/* Always returns false, as error_set does. */
PRINTF_LIKE(3) bool report_error(Report *report, Place place, const char *format, ...);
PRINTF_LIKE(3) void report_warning(Report *report, Place place, const char *format, ...);

/* Writes the lines to standard error, as `file:line: cause`, and empties the report. It returns true if it held no
 * error. */
bool report_flush(Report *report);
void report_free(Report *report);
