#include "param/chord.h"

#include <stdint.h>

/* No digit is 0, so the number's length is the chord's. Six of them fit in a double exactly. */
enum { DIGIT_OF_ROOT = DEGREE_MAX + 1, RADIX = 2 * DIGIT_OF_ROOT };

double chord_to_entry(const Chord *chord) {
    if (chord->count == 1) return chord->degrees[0];
    double entry = 0;
    for (int i = chord->count - 1; i >= 0; i--) entry = entry * RADIX + chord->degrees[i] + DIGIT_OF_ROOT;
    return entry;
}

Chord chord_of_entry(double entry) {
    if (entry <= DEGREE_MAX) return (Chord){1, {(int)entry}};
    Chord chord = {0};
    for (int64_t left = (int64_t)entry; left > 0; left /= RADIX)
        chord.degrees[chord.count++] = (int)(left % RADIX) - DIGIT_OF_ROOT;
    return chord;
}
