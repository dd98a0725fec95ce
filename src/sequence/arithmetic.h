/* Facts about every number below a bound, for pictures of the number plane. */
#pragma once

#include <stdint.h>

typedef struct {
    uint16_t mobius; /* mod 3 */
    uint16_t is_prime;
    uint16_t collatz_steps; /* to reach 1 */
    uint16_t unused;
} NumberFacts;

void arithmetic_fill(NumberFacts *facts, uint32_t count);
