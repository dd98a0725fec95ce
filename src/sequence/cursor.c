#include "sequence/cursor.h"

#include <string.h>

static int trailing_ones(uint64_t digits) {
    return __builtin_ctzll(~digits);
}

/* Adds one, then carries while K ones stand in a row, since K neighbouring weights sum to the next. */
static uint64_t next_digits(uint64_t digits, int order) {
    uint64_t run = (UINT64_C(1) << order) - 1;
    digits++;
    while (digits && (digits >> __builtin_ctzll(digits) & run) == run) digits += digits & -digits;
    return digits;
}

static int advance_word(Cursor *cursor, int order, int distance) {
    for (int i = 0; i < distance; i++) cursor->digits = next_digits(cursor->digits, order);
    return trailing_ones(cursor->digits);
}

static int advance_numbers(Cursor *cursor, const Source *source, uint64_t from) {
    for (uint64_t index = from + 1; index <= cursor->index; index++) {
        int sum = 0;
        for (int back = 1; back <= source->order; back++)
            sum += cursor->recent[(index - (uint64_t)back) % SOURCE_ORDER_MAX];
        cursor->recent[index % SOURCE_ORDER_MAX] = (uint8_t)(sum % source->alphabet);
    }
    return cursor->recent[cursor->index % SOURCE_ORDER_MAX];
}

static int advance_mobius(Cursor *cursor, uint64_t from) {
    uint64_t offset = cursor->index % MOBIUS_WINDOW;
    if (cursor->index - offset > from) mobius_fill(cursor->index - offset, cursor->window);
    return cursor->window[offset];
}

void cursor_rewind(Cursor *cursor, const Source *source) {
    memset(cursor, 0, sizeof *cursor);
    if (source->kind == SOURCE_NUMBERS) cursor->recent[0] = 1;
    if (source->kind == SOURCE_MOBIUS) mobius_fill(0, cursor->window);
}

int cursor_advance(Cursor *cursor, const Source *source, int distance) {
    uint64_t from = cursor->index;
    cursor->index += (uint64_t)distance;
    switch (source->kind) {
    case SOURCE_WORD: return advance_word(cursor, source->order, distance);
    case SOURCE_MOBIUS: return advance_mobius(cursor, from);
    case SOURCE_NUMBERS: return advance_numbers(cursor, source, from);
    case SOURCE_BFILE: return source->terms->values[cursor->index % source->terms->count];
    default: return source->pattern[cursor->index % (uint64_t)source->order];
    }
}
