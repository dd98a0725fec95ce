/* A chord in a list of notes. Each value is one double, so its degrees are the digits of one whole number, which lies
 * above every single degree. */
#pragma once

enum { CHORD_MAX = 6, DEGREE_MAX = 128 };

typedef struct {
    int count;
    int degrees[CHORD_MAX];
} Chord;

/* A chord of one note is just its degree. */
double chord_to_entry(const Chord *chord);
/* The entry must not be a rest. */
Chord chord_of_entry(double entry);
