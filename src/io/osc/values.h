/* The desk's values as the network is told them. */
#pragma once

#include "io/osc/packet.h"
#include "patch/desk.h"

typedef enum {
    STYLE_PLAIN, /* as /get answers: `auto` is a word, and a boolean 0 or 1 */
    STYLE_TYPED, /* always of the one type that OSCQuery declares */
} Style;

/* Either text or numbers. The network is never told a path. */
typedef struct {
    char text[TEXT_BYTES];
    double numbers[VECTOR_MAX];
    char types[VECTOR_MAX + 1]; /* `s`, or an `f`, `i` or `T` for each number */
} Told;

/* Not for actions. */
Told told_of(const Desk *desk, Ref ref, Style style);
lo_message told_as_message(const Told *told);

/* Answers a /get. */
bool osc_answer(const Desk *desk, const Message *question, OscOutlet outlet, Error *error);
