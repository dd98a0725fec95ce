/* Numbers as text. The program never leaves the C locale, so the point is always the decimal separator. */
#pragma once

#include "base/error.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    char chars[32];
} NumberText;

/* The whole of `chars` as one finite decimal number. */
bool number_parse(const char *chars, double *number);

/* The whole of `chars` as digits, within the range. */
bool number_parse_whole(const char *chars, int64_t low, int64_t high, int64_t *number);

/* Short text that reads back as exactly this double, or this float. */
NumberText number_format(double number);
NumberText number_format_float(float number);

/* Refuses a list such as "0,5 1", in which the comma may be a decimal point or a separator. */
bool list_check_commas(const char *text, Error *error);
