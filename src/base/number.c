#include "base/number.h"

#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool number_parse(const char *chars, double *number) {
    if (!chars[0] || chars[strspn(chars, "0123456789+-.eE")]) return false;
    char *end;
    *number = strtod(chars, &end);
    return *end == '\0' && isfinite(*number);
}

bool number_parse_whole(const char *chars, int64_t low, int64_t high, int64_t *number) {
    if (!isdigit((unsigned char)chars[0])) return false;
    char *end;
    errno = 0;
    *number = strtoll(chars, &end, 10);
    return *end == '\0' && errno == 0 && *number >= low && *number <= high;
}

NumberText number_format(double number) {
    NumberText text;
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(text.chars, sizeof text.chars, "%.*g", digits, number);
        if (strtod(text.chars, NULL) == number) break;
    }
    return text;
}

NumberText number_format_float(float number) {
    NumberText text;
    for (int digits = 6; digits <= 9; digits++) {
        snprintf(text.chars, sizeof text.chars, "%.*g", digits, (double)number);
        if (strtof(text.chars, NULL) == number) break;
    }
    return text;
}

bool list_check_commas(const char *text, Error *error) {
    bool tight_comma = false;
    for (const char *comma = strchr(text, ','); comma; comma = strchr(comma + 1, ','))
        tight_comma |= comma > text && isdigit((unsigned char)comma[-1]) && isdigit((unsigned char)comma[1]);
    return !tight_comma || !strpbrk(text, " \t") ||
           error_set(error, "'%s' is ambiguous: in a list, write decimals with a point", text);
}
