/* Messages for the user, on standard error. [any thread but the audio thread] */
#pragma once

#include "base/error.h"

#include <stdint.h>

/* Prints one line after the program's name. Control characters are replaced, since the text may come from the
 * network. */
PRINTF_LIKE(1) void log_line(const char *format, ...);

/* Prints lines that already end in newlines and hold no control characters but nacci's own. */
void log_text(const char *lines);

/* Copies the last line of log_line, for a screen that is far from the terminal. Returns how many there have been. */
unsigned log_latest(Error *line);

/* Between these two, what libraries print is dropped, and nacci's own lines still get out. Calls may overlap. */
void log_hush(void);
void log_unhush(void);

enum { LOG_ONCE_MAX = 64 };

/* Remembers what was said, so that a fault that repeats at frame or packet rate is reported once. Starts zeroed. */
typedef struct {
    uint64_t said[LOG_ONCE_MAX];
    unsigned count;
    double last_s;
} LogOnce;

/* Logs `message` unless it was among the last LOG_ONCE_MAX. After that many, at most one line a second gets out. */
void log_once(LogOnce *once, const char *message);
