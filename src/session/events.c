#include "session/events.h"

#include "base/memory.h"
#include "base/number.h"
#include "param/message.h"
#include "param/value_text.h"

#include <stdlib.h>
#include <string.h>

static const char FORMAT_MARK[] = "# nacci events, format ";

static void parse_line(Events *events, char *line, Place place, Report *report) {
    events->is_recorded |= text_starts_with(line, FORMAT_MARK);
    if (text_starts_with(line, FORMAT_MARK) && strtol(line + strlen(FORMAT_MARK), NULL, 10) > EVENTS_FORMAT)
        report_error(report, place, "this log's format is newer than this nacci, which reads format %d; update nacci",
                     EVENTS_FORMAT);
    if (!line[0] || line[0] == '#' || line[0] == ';') return;
    char *time = text_next_word(&line);
    Event event = {.line = place.line, .address = text_next_word(&line)};
    event.values = line;
    Error error;
    if (!value_parse_number(time, &event.time_s, &error))
        report_error(report, place, "an event begins with its seconds, but %s", error.message);
    else if (event.time_s < 0)
        report_error(report, place, "an event cannot come before the start, at %s seconds", time);
    else if (event.address[0] != '/' || strlen(event.address) > MESSAGE_ADDRESS_MAX)
        report_error(report, place, "expected an address after the seconds, as in '12.5 /scene/power 6', not '%.80s'",
                     event.address);
    else
        events->at[events->count++] = event;
}

static int by_time(const void *a, const void *b) {
    const Event *first = a, *second = b;
    return first->time_s != second->time_s ? (first->time_s > second->time_s) - (first->time_s < second->time_s)
                                           : first->line - second->line;
}

bool events_parse(Events *events, Text text, Report *report) {
    events->text = text;
    size_t most = 1;
    for (size_t i = 0; i < text.length; i++) most += text.chars[i] == '\n' && text.chars[i + 1] != '\n';
    events->at = memory_alloc(most * sizeof *events->at);
    int earlier_errors = report->errors;
    Place place = {events->path.chars, 1};
    for (char *line, *rest = text.chars; (line = text_next_line(&rest)); place.line++)
        parse_line(events, text_trim(line), place, report);
    qsort(events->at, (size_t)events->count, sizeof *events->at, by_time);
    return report->errors == earlier_errors;
}

bool events_read(Events *events, const char *path, Report *report) {
    events->path = path_of(path);
    Text text = {0};
    Error error;
    if (file_read_text_up_to(path, EVENTS_MAX_BYTES, &text, &error)) return events_parse(events, text, report);
    text_free(&text);
    return report_error(report, (Place){0}, "%s", error.message);
}

void events_free(Events *events) {
    text_free(&events->text);
    free(events->at);
}

void events_write_header(const char *patch_name, Text *text) {
    Path name = path_of(patch_name);
    text_replace_controls(name.chars);
    text_printf(text, "%s%d, played on %s\n", FORMAT_MARK, EVENTS_FORMAT, name.chars);
}

void events_write(double time_s, const char *journal, Text *text) {
    for (const char *end; (end = strchr(journal, '\n')); journal = end + 1)
        text_printf(text, "%.6f %.*s\n", time_s, (int)(end - journal), journal);
}
