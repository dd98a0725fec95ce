#include "patch/lines.h"

#include "base/memory.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { LINES_MAX = 20000 };

void lines_add(Lines *lines, const char *address, const char *value, Place place, const char *folder) {
    lines->at = memory_resize(lines->at, ((size_t)lines->count + 1) * sizeof *lines->at);
    lines->at[lines->count++] = (Line){
        .address = memory_copy_text(address), .value = memory_copy_text(value), .place = place, .folder = folder};
}

void lines_add_as(Lines *lines, const char *address, const Line *line) {
    lines_add(lines, address, line->value, line->place, line->folder);
    if (line->uncut) lines->at[lines->count - 1].uncut = memory_copy_text(line->uncut);
}

void lines_free(Lines *lines) {
    for (int i = 0; i < lines->count; i++) {
        free(lines->at[i].address);
        free(lines->at[i].value);
        free(lines->at[i].uncut);
    }
    free(lines->at);
    *lines = (Lines){0};
}

/* `#2` is part of a title more often than a comment. */
static bool begins_comment(const char *at) {
    return at[0] == ';' || (at[0] == '#' && !isdigit((unsigned char)at[1]));
}

/* A comment stands after white space, so C#3 is a note. */
static char *without_comment(char *chars) {
    for (char *at = chars; *at; at++) {
        if (!begins_comment(at) || (at > chars && !isspace((unsigned char)at[-1]))) continue;
        *at = '\0';
        break;
    }
    return text_trim(chars);
}

/* The quote that closes a wholly quoted value, or NULL. A doubled quote stands for one. */
static const char *closing_quote(const char *value) {
    char quote = value[0];
    if (quote != '"' && quote != '\'') return NULL;
    const char *at = strchr(value + 1, quote);
    while (at && at[1] == quote) at = strchr(at + 2, quote);
    const char *after = at ? at + 1 + strspn(at + 1, " \t") : NULL;
    return after && (!*after || begins_comment(after)) ? at : NULL;
}

enum { CURLED_BYTES = sizeof "“" - 1 };

static char *closing_curled_quote(char *value) {
    static const char *const PAIRS[][2] = {{"“", "”"}, {"‘", "’"}, {"„", "“"}};
    for (int i = 0; i < COUNT_OF(PAIRS); i++)
        if (text_starts_with(value, PAIRS[i][0])) return strstr(value + CURLED_BYTES, PAIRS[i][1]);
    return NULL;
}

/* Word processors curl the quotes round a value. */
static void straighten_quotes(char *value) {
    char *close = closing_curled_quote(value);
    const char *after = close ? close + CURLED_BYTES + strspn(close + CURLED_BYTES, " \t") : NULL;
    if (!after || (*after && !begins_comment(after)) || memchr(value, '"', (size_t)(close - value))) return;
    size_t length = (size_t)(close - value) - CURLED_BYTES;
    memmove(value + 1, value + CURLED_BYTES, length);
    value[0] = value[length + 1] = '"';
    value[length + 2] = '\0';
}

static char *plain_value(char *value) {
    value = text_trim(value);
    straighten_quotes(value);
    const char *close = closing_quote(value);
    if (!close) return without_comment(value);
    char quote = value[0], *out = value;
    for (const char *at = value + 1; at < close; at += *at == quote ? 2 : 1) *out++ = *at;
    *out = '\0';
    return value;
}

char *lines_unquote(char *value, bool *was_quoted) {
    value = text_trim(value);
    *was_quoted = closing_quote(value) != NULL;
    return plain_value(value);
}

void lines_quote(const char *value, bool always, Text *text) {
    char *copy = memory_copy_text(value);
    bool reads_back = value[0] && strcmp(plain_value(copy), value) == 0;
    free(copy);
    if (reads_back && !always) {
        text_printf(text, "%s", value);
        return;
    }
    text_append(text, "\"", 1);
    for (; *value; value++) text_append(text, *value == '"' ? "\"\"" : value, *value == '"' ? 2 : 1);
    text_append(text, "\"", 1);
}

/* `voice 1`, `voice/1` and `/voice/1/` all give /voice/1. */
static void append_segments(Text *address, char *words) {
    char *rest = NULL;
    for (const char *word = strtok_r(words, "/ \t", &rest); word; word = strtok_r(NULL, "/ \t", &rest))
        text_printf(address, "/%s", word);
}

static bool parse_section(char *line, Text *section) {
    char *header = without_comment(line), *close = strrchr(header, ']');
    text_free(section);
    bool closed = close && (!close[1] || begins_comment(close + 1));
    if (closed) *close = '\0';
    /* This is done even for an unclosed header, so that the lines below it raise no false errors. */
    append_segments(section, header + 1);
    return closed;
}

static bool parse_pair(Lines *lines, char *line, const Text *section, Place place, const char *folder) {
    char *separator = line + strcspn(line, "=:");
    if (!*separator || separator == line) return false;
    *separator = '\0';
    Text address = {0};
    text_printf(&address, "%s", text_chars(section));
    append_segments(&address, line);
    char *value = text_trim(separator + 1), *uncut = closing_quote(value) ? NULL : memory_copy_text(value);
    lines_add(lines, address.chars, plain_value(value), place, folder);
    lines->at[lines->count - 1].uncut = uncut;
    text_free(&address);
    return true;
}

void lines_parse(Lines *lines, char *chars, const char *file, const char *folder, Report *report) {
    Text section = {0};
    Place place = {file, 1};
    for (char *line; (line = text_next_line(&chars)); place.line++) {
        if (lines->count > LINES_MAX) break;
        line = text_trim(line);
        if (!line[0] || line[0] == ';' || line[0] == '#') continue;
        if (line[0] == '[') {
            if (!parse_section(line, &section)) report_error(report, place, "a section's name must end with ]");
        } else if (!parse_pair(lines, line, &section, place, folder)) {
            report_error(report, place, "expected 'key = value' or '[section]', not '%.80s'", line);
        }
    }
    if (lines->count > LINES_MAX) {
        report_error(report, (Place){file, 0}, "more than %d values, the limit", LINES_MAX);
        lines_free(lines);
    }
    text_free(&section);
}
