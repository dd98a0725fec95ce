#include "base/suggest.h"

#include "base/text.h"

#include <ctype.h>
#include <limits.h>
#include <string.h>

static int smaller(int a, int b) {
    return a < b ? a : b;
}

static bool same_letter(char a, char b) {
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Optimal string alignment distance, on three rolling rows. */
static int edit_distance(const char *a, const char *b) {
    int rows[3][SUGGESTION_BYTES] = {{0}};
    int a_length = (int)strnlen(a, SUGGESTION_BYTES - 1), b_length = (int)strnlen(b, SUGGESTION_BYTES - 1);
    for (int j = 0; j <= b_length; j++) rows[0][j] = j;
    for (int i = 1; i <= a_length; i++) {
        int *row = rows[i % 3];
        const int *above = rows[(i + 2) % 3], *two_above = rows[(i + 1) % 3];
        row[0] = i;
        for (int j = 1; j <= b_length; j++) {
            row[j] = smaller(smaller(above[j], row[j - 1]) + 1, above[j - 1] + !same_letter(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) && same_letter(a[i - 2], b[j - 1]))
                row[j] = smaller(row[j], two_above[j - 2] + 1);
        }
    }
    return rows[a_length % 3][b_length];
}

Suggestion suggestion_for(const char *typed) {
    return (Suggestion){.typed = typed, .distance = INT_MAX};
}

void suggestion_offer(Suggestion *suggestion, const char *candidate) {
    int distance = edit_distance(suggestion->typed, candidate);
    if (distance >= suggestion->distance) return;
    suggestion->distance = distance;
    text_copy(suggestion->best, sizeof suggestion->best, candidate);
}
