#include "base/report.h"

#include "base/log.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { LINES_MAX = 200 };

__attribute__((format(printf, 4, 0))) static void add(Report *report, Place place, const char *label,
                                                      const char *format, va_list arguments) {
    if (report->errors + report->warnings > LINES_MAX) return;
    char cause[2048];
    text_format_line(cause, sizeof cause, format, arguments);
    text_printf(&report->lines, "%s", place.file ? place.file : "nacci");
    if (place.line) text_printf(&report->lines, ":%d", place.line);
    text_printf(&report->lines, ": %s%s\n", label, cause);
}

bool report_error(Report *report, Place place, const char *format, ...) {
    size_t start = report->lines.length;
    report->errors++;
    va_list arguments;
    va_start(arguments, format);
    add(report, place, "", format, arguments);
    va_end(arguments);
    const char *line = text_chars(&report->lines) + start;
    if (report->errors == 1) error_set(&report->first_error, "%.*s", (int)strcspn(line, "\n"), line);
    return false;
}

void report_warning(Report *report, Place place, const char *format, ...) {
    report->warnings++;
    va_list arguments;
    va_start(arguments, format);
    add(report, place, "warning: ", format, arguments);
    va_end(arguments);
}

bool report_flush(Report *report) {
    int unlisted = report->errors + report->warnings - LINES_MAX;
    bool clean = report->errors == 0;
    log_text(text_chars(&report->lines));
    if (unlisted > 0) log_line("and %d more", unlisted);
    report_free(report);
    return clean;
}

void report_free(Report *report) {
    text_free(&report->lines);
    *report = (Report){0};
}
