#define _GNU_SOURCE // NOLINT: for fopencookie

#include "platform/stderr_filter.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#ifdef __GLIBC__
/* This is global because standard error is. */
static bool (*keeps_line)(const char *line);

/* The stream is buffered by lines, so each call begins with one. */
static ssize_t write_kept_lines(void *cookie, const char *bytes, size_t size) {
    (void)cookie;
    for (size_t done = 0, length; done < size; done += length) {
        const char *line = bytes + done, *end = memchr(line, '\n', size - done);
        length = end ? (size_t)(end - line) + 1 : size - done;
        char start[64] = "";
        memcpy(start, line, length < sizeof start ? length : sizeof start - 1);
        if (keeps_line(start) && write(STDERR_FILENO, line, length) < 0) break;
    }
    return (ssize_t)size;
}

void stderr_filter_install(bool (*keeps)(const char *line)) {
    static char buffer[BUFSIZ];
    keeps_line = keeps;
    FILE *filter = fopencookie(NULL, "w", (cookie_io_functions_t){.write = write_kept_lines});
    if (filter && setvbuf(filter, buffer, _IOLBF, sizeof buffer) == 0) stderr = filter;
}
#else
void stderr_filter_install(bool (*keeps)(const char *line)) {
    (void)keeps;
}
#endif
