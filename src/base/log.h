/* Messages for the user, on standard error. Never call these from the audio thread. */
#pragma once

#include "base/error.h"

#include <stdint.h>

/* One line, after the program's name. Control characters are replaced: the text may come from the network. */
PRINTF_LIKE(1) void log_line(const char *format, ...);

enum { LOG_ONCE_MAX = 64 };

/* Remembers what was said, so that a fault that repeats at frame or packet rate is reported once. Starts zeroed. */
typedef struct {
    uint64_t said[LOG_ONCE_MAX];
    unsigned count;
    double last_s;
} LogOnce;

/* Logs `message` unless it was among the last LOG_ONCE_MAX. After that many, at most one line a second gets out. */
void log_once(LogOnce *once, const char *message);
