#define _GNU_SOURCE // NOLINT: for fopencookie

#include "base/log.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#ifdef __GLIBC__
static bool starts_with_any(const char *line, size_t length, const char *const *prefixes) {
    for (; *prefixes; prefixes++)
        if (length >= strlen(*prefixes) && memcmp(line, *prefixes, strlen(*prefixes)) == 0) return true;
    return false;
}

/* The stream is buffered by lines, so each call begins with one. */
static ssize_t write_wanted_lines(void *prefixes, const char *bytes, size_t size) {
    for (size_t done = 0, length; done < size; done += length) {
        const char *line = bytes + done, *end = memchr(line, '\n', size - done);
        length = end ? (size_t)(end - line) + 1 : size - done;
        if (!starts_with_any(line, length, prefixes) && write(STDERR_FILENO, line, length) < 0) break;
    }
    return (ssize_t)size;
}

/* PortAudio prints from its own thread when a device goes, and has no switch for that. */
void log_drop_library_lines(const char *const *prefixes) {
    static char buffer[BUFSIZ];
    FILE *filter = fopencookie((void *)prefixes, "w", (cookie_io_functions_t){.write = write_wanted_lines});
    if (filter && setvbuf(filter, buffer, _IOLBF, sizeof buffer) == 0) stderr = filter;
}
#else
void log_drop_library_lines(const char *const *prefixes) {
    (void)prefixes;
}
#endif
