#include "base/text.h"

#include "base/memory.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static char *extend(Text *text, size_t length) {
    size_t needed = text->length + length + 1;
    if (needed > text->capacity || !text->chars) {
        text->capacity = 2 * needed;
        text->chars = memory_resize(text->chars, text->capacity);
    }
    char *end = text->chars + text->length;
    text->length += length;
    end[length] = '\0';
    return end;
}

void text_append(Text *text, const char *chars, size_t length) {
    memcpy(extend(text, length), chars, length);
}

void text_printf(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (length < 0) return;
    va_start(arguments, format);
    vsnprintf(extend(text, (size_t)length), (size_t)length + 1, format, arguments);
    va_end(arguments);
}

void text_free(Text *text) {
    free(text->chars);
    *text = (Text){0};
}

const char *text_chars(const Text *text) {
    return text->chars ? text->chars : "";
}

char *text_trim(char *chars) {
    while (isspace((unsigned char)*chars)) chars++;
    char *end = chars + strlen(chars);
    while (end > chars && isspace((unsigned char)end[-1])) end--;
    *end = '\0';
    return chars;
}

char *text_next_line(char **rest) {
    char *line = *rest;
    if (!line || !*line) return NULL;
    char *end = strchr(line, '\n');
    if (end) *end = '\0';
    *rest = end ? end + 1 : NULL;
    return line;
}

bool text_copy(char *buffer, size_t size, const char *chars) {
    size_t length = strnlen(chars, size);
    bool fits = length < size;
    if (!fits) length = size - 1;
    memmove(buffer, chars, length);
    buffer[length] = '\0';
    return fits;
}

bool text_equals(const char *a, const char *b) {
    return strcasecmp(a, b) == 0;
}

bool text_starts_with(const char *chars, const char *prefix) {
    return strncasecmp(chars, prefix, strlen(prefix)) == 0;
}

bool text_contains(const char *chars, const char *part) {
    for (; *chars; chars++)
        if (text_starts_with(chars, part)) return true;
    return false;
}

bool text_ends_with(const char *chars, const char *suffix) {
    size_t length = strlen(chars), suffix_length = strlen(suffix);
    return length >= suffix_length && text_equals(chars + length - suffix_length, suffix);
}

bool text_has_controls(const char *chars) {
    while (*chars && !iscntrl((unsigned char)*chars)) chars++;
    return *chars != '\0';
}

void text_replace_controls(char *chars) {
    for (; *chars; chars++)
        if (iscntrl((unsigned char)*chars)) *chars = *chars == '\t' ? ' ' : '?';
}

void text_format_line(char *line, size_t size, const char *format, va_list arguments) {
    vsnprintf(line, size, format, arguments);
    text_replace_controls(line);
}

char *text_next_word(char **rest) {
    char *word = *rest, *end = word + strcspn(word, " \t");
    *rest = end + strspn(end, " \t");
    *end = '\0';
    return word;
}
