/* The one error convention: a function that can fail takes an Error last, and returns false or NULL after filling it
 * with one line that names the cause. The caller decides whether and where to report it. */
#pragma once

#include <stdbool.h>

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))

typedef struct {
    char message[1024];
} Error;

/* Always false, so that `return error_set(...)` reports and fails in one line. */
PRINTF_LIKE(2) bool error_set(Error *error, const char *format, ...);

/* Puts context before the message that is already there. Always false. */
PRINTF_LIKE(2) bool error_prefix(Error *error, const char *format, ...);
