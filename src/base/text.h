/* UTF-8 strings: a growing buffer, and the small operations that libc lacks. */
#pragma once

#include "base/error.h"

#include <stdarg.h>
#include <stddef.h>

/* Starts zeroed. `chars` is NULL until the first append, and ends in a NUL from then on. */
typedef struct {
    char *chars;
    size_t length, capacity;
} Text;

void text_append(Text *text, const char *chars, size_t length);
PRINTF_LIKE(2) void text_printf(Text *text, const char *format, ...);
void text_free(Text *text);

/* This never returns NULL. */
const char *text_chars(const Text *text);

/* Cuts white space from both ends, in place. */
char *text_trim(char *chars);

/* Cuts the next line off `*rest`, in place. It returns NULL after the last. */
char *text_next_line(char **rest);

/* Cuts the next word off `*rest`, in place. After the last it is empty. */
char *text_next_word(char **rest);

/* Returns false, with the copy cut short, if `chars` does not fit. */
bool text_copy(char *buffer, size_t size, const char *chars);

/* These four ignore ASCII case. */
bool text_contains(const char *chars, const char *part);
bool text_equals(const char *a, const char *b);
bool text_starts_with(const char *chars, const char *prefix);
bool text_ends_with(const char *chars, const char *suffix);

bool text_has_controls(const char *chars);
/* Keeps text from driving a terminal or starting a new line. */
void text_replace_controls(char *chars);
/* Formats into `line`, cut short if need be, and replaces its controls. */
__attribute__((format(printf, 3, 0))) void text_format_line(char *line, size_t size, const char *format,
                                                            va_list arguments);
