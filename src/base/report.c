#include "base/report.h"

#include <stdarg.h>
#include <stdio.h>

enum { LINES_MAX = 200 };

__attribute__((format(printf, 4, 0))) static void add(Report *report, Place place, const char *label,
                                                      const char *format, va_list arguments) {
    if (report->errors + report->warnings > LINES_MAX) return;
    char cause[2048];
    vsnprintf(cause, sizeof cause, format, arguments);
    text_replace_controls(cause);
    text_printf(&report->lines, "%s", place.file ? place.file : "nacci");
    if (place.line) text_printf(&report->lines, ":%d", place.line);
    text_printf(&report->lines, ": %s%s\n", label, cause);
}

bool report_error(Report *report, Place place, const char *format, ...) {
    report->errors++;
    va_list arguments;
    va_start(arguments, format);
    add(report, place, "", format, arguments);
    va_end(arguments);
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
    fputs(text_chars(&report->lines), stderr);
    if (unlisted > 0) fprintf(stderr, "nacci: and %d more\n", unlisted);
    report_free(report);
    return clean;
}

void report_free(Report *report) {
    text_free(&report->lines);
    *report = (Report){0};
}
