/* The Möbius function mod 3, a window at a time, with no upper limit. */
#pragma once

#include <stdint.h>

enum { MOBIUS_WINDOW = 2048 };

/* Makes a table of small primes. Call it before an audio thread might have to. */
void mobius_prepare(void);
/* values[i] = μ(first + i) mod 3, so -1 is 2. μ(0) is 0 by convention. */
void mobius_fill(uint64_t first, uint8_t values[MOBIUS_WINDOW]);
