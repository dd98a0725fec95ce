#include "app/cli/output.h"

#include "base/clock.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { NUMBER_WIDTH_MAX = 20 };

typedef struct {
    const char *start, *end; /* They are NULL if the name has no place for a number. */
    int width;
} NumberField;

static NumberField number_field_of(const char *name) {
    for (const char *at = strchr(name, '%'); at; at = strchr(at + 1, '%')) {
        const char *letter = at + 1 + strspn(at + 1, "0123456789");
        long width = letter > at + 1 ? strtol(at + 1, NULL, 10) : 0;
        if (*letter == 'd' && width <= NUMBER_WIDTH_MAX) return (NumberField){at, letter + 1, (int)width};
    }
    return (NumberField){0};
}

bool output_is_numbered(const char *name) {
    return number_field_of(name).start != NULL;
}

Path output_path(const char *name, int64_t number) {
    NumberField field = number_field_of(name);
    Path path = path_of(name);
    if (field.start)
        snprintf(path.chars, PATH_BYTES, "%.*s%0*lld%s", (int)(field.start - name), name, field.width,
                 (long long)number, field.end);
    return path;
}

void progress_show(Progress *progress, int64_t done) {
    double now_s = clock_now_s();
    if (progress->shown_s == 0) progress->shown_s = now_s;
    if (done < progress->total && now_s - progress->shown_s < 0.25) return;
    bool is_terminal = isatty(STDERR_FILENO);
    if (done == progress->total) {
        if (is_terminal) fprintf(stderr, "%12s\r", "");
    } else if (is_terminal || now_s - progress->shown_s >= 3) {
        fprintf(stderr, "nacci: %3d%%%c", (int)(100 * done / progress->total), is_terminal ? '\r' : '\n');
        progress->shown_s = now_s;
    }
}
