/* Reads a source at an index that only moves forward, in constant memory. A voice's running total is such an index. */
#pragma once

#include "sequence/mobius.h"
#include "sequence/source.h"

typedef struct {
    uint64_t index;
    union {
        uint64_t digits;                  /* words: the index in its greedy K-step Fibonacci representation */
        uint8_t recent[SOURCE_ORDER_MAX]; /* numbers: the last terms, each at its index mod SOURCE_ORDER_MAX */
        uint8_t window[MOBIUS_WINDOW];    /* Möbius: the aligned window that holds the index */
    };
} Cursor;

void cursor_rewind(Cursor *cursor, const Source *source);

/* Moves `distance` on, which may be 0, and returns the value there. */
int cursor_advance(Cursor *cursor, const Source *source, int distance);
