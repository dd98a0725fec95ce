/* The Möbius function mod 3, a window at a time, with no table of primes and so no upper limit. */
#pragma once

#include <stdint.h>

enum { MOBIUS_WINDOW = 512 };

/* values[i] = μ(first + i) mod 3, so -1 is 2. μ(0) is 0 by convention. */
void mobius_fill(uint64_t first, uint8_t values[MOBIUS_WINDOW]);
