/* Filters what libraries print to standard error. */
#pragma once

#include <stdbool.h>

/* From here on, each line that a library prints to `stderr` is shown only if `keeps` says so. That gets the start of
 * the line, on the thread that printed it. Call this before any thread is started. Without glibc it does nothing. */
void stderr_filter_install(bool (*keeps)(const char *line));
