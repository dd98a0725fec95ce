/* Event logs (.events): a line an event, with its seconds, its address and its values. */
#pragma once

#include "base/file.h"
#include "base/report.h"

enum { EVENTS_FORMAT = 1, EVENTS_MAX_BYTES = 512 << 20 };

typedef struct {
    double time_s;
    int line;
    char *address, *values;
} Event;

/* Starts zeroed, which is empty. */
typedef struct {
    Path path;
    Text text; /* The events point into it. */
    Event *at;
    int count;
    /* nacci wrote the log, so it holds what the controls and the cues did as well as their causes. */
    bool is_recorded;
} Events;

/* Sorts them by time, and keeps the order of those at the same time. Free them whether or not this succeeds. */
bool events_read(Events *events, const char *path, Report *report);
/* The same from decoded text, which it takes. */
bool events_parse(Events *events, Text text, Report *report);
void events_free(Events *events);

void events_write_header(const char *patch_name, Text *text);
/* Puts the time before each line of a session's journal. */
void events_write(double time_s, const char *journal, Text *text);
