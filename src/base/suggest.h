/* Finds the valid name nearest to a mistyped one. */
#pragma once

enum { SUGGESTION_BYTES = 256 };

typedef struct {
    const char *typed;
    char best[SUGGESTION_BYTES];
    int distance; /* letters added, dropped, changed or swapped, ignoring case */
} Suggestion;

Suggestion suggestion_for(const char *typed);

/* The first of equally near candidates wins. */
void suggestion_offer(Suggestion *suggestion, const char *candidate);
