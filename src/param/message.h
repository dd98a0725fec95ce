/* An address and its arguments: the one form in which OSC, MIDI, the panel and event logs reach the session. */
#pragma once

enum { MESSAGE_ARGUMENT_MAX = 128, MESSAGE_ADDRESS_MAX = 511 };

typedef struct {
    const char *string; /* NULL unless it came as text */
    double number;      /* NaN unless it came as a number, a boolean or numeric text */
} Argument;

typedef struct {
    const char *address;
    int count;
    const Argument *arguments;
} Message;

Argument argument_of_text(const char *text);
