#include "sequence/mobius.h"

#include <stdbool.h>

typedef struct {
    uint64_t first;
    uint64_t unfactored[MOBIUS_WINDOW];
    uint8_t *values;
} Sieve;

static uint8_t negated(uint8_t value) {
    return value ? 3 - value : 0;
}

/* A composite divisor finds nothing: its primes have already left every number that is still square-free. */
static void divide_out(Sieve *sieve, uint64_t divisor) {
    uint64_t past = sieve->first % divisor;
    for (uint64_t i = past ? divisor - past : 0; i < MOBIUS_WINDOW; i += divisor) {
        if (!sieve->values[i] || sieve->unfactored[i] % divisor) continue;
        sieve->unfactored[i] /= divisor;
        bool has_square = sieve->unfactored[i] % divisor == 0;
        sieve->values[i] = has_square ? 0 : negated(sieve->values[i]);
    }
}

void mobius_fill(uint64_t first, uint8_t values[MOBIUS_WINDOW]) {
    Sieve sieve = {.first = first, .values = values};
    for (uint64_t i = 0; i < MOBIUS_WINDOW; i++) {
        sieve.unfactored[i] = first + i;
        values[i] = first + i > 0;
    }
    divide_out(&sieve, 2);
    divide_out(&sieve, 3);
    for (uint64_t divisor = 5; divisor * divisor < first + MOBIUS_WINDOW; divisor += 6) {
        divide_out(&sieve, divisor);
        divide_out(&sieve, divisor + 2);
    }
    for (int i = 0; i < MOBIUS_WINDOW; i++)
        if (sieve.unfactored[i] > 1) values[i] = negated(values[i]); /* one prime above the square root */
}
