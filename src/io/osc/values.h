/* The session's values as the network is told them. [session lock] */
#pragma once

#include "io/osc/packet.h"
#include "session/session.h"

typedef enum {
    STYLE_PLAIN, /* as /get answers: `auto` is a word, and a boolean 0 or 1 */
    STYLE_TYPED, /* always of the one type that OSCQuery declares */
} Style;

/* Either text or numbers. The network is never told a path. */
typedef struct {
    char text[PALETTE_COLOUR_MAX * sizeof "rrggbb"]; /* A palette is the longest. */
    double numbers[VECTOR_MAX];
    char types[VECTOR_MAX + 1]; /* `s`, or an `f`, `i` or `T` for each number */
} ReportedValue;

/* `ref` must not be an action. */
ReportedValue reported_value_of(const Session *session, Ref ref, Style style);
lo_message reported_value_message(const ReportedValue *reported);

/* Answers a /get. */
bool osc_answer(const Session *session, const Message *question, OscOutlet outlet, Error *error);
