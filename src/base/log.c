#include "base/log.h"

#include "base/clock.h"
#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>

void log_line(const char *format, ...) {
    char line[2048];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    text_replace_controls(line);
    fprintf(stderr, "nacci: %s\n", line);
}

static uint64_t fnv1a(const char *text) {
    uint64_t hash = 0xcbf29ce484222325U;
    for (; *text; text++) hash = (hash ^ (unsigned char)*text) * 0x100000001b3U;
    return hash;
}

void log_once(LogOnce *once, const char *message) {
    uint64_t hash = fnv1a(message);
    for (unsigned i = 0; i < once->count && i < LOG_ONCE_MAX; i++)
        if (once->said[i] == hash) return;
    double now_s = clock_now_s();
    if (once->count >= LOG_ONCE_MAX && now_s - once->last_s < 1) return;
    once->said[once->count++ % LOG_ONCE_MAX] = hash;
    once->last_s = now_s;
    log_line("%s", message);
}
