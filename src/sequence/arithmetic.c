#include "sequence/arithmetic.h"

#include "sequence/mobius.h"

static uint16_t collatz_steps(uint64_t number, const NumberFacts *smaller) {
    uint64_t now = number;
    int steps = 0;
    for (; number > 1 && now >= number; steps++) now = now % 2 ? 3 * now + 1 : now / 2;
    return number > 1 ? (uint16_t)(steps + smaller[now].collatz_steps) : 0;
}

void arithmetic_fill(NumberFacts *facts, uint32_t count) {
    uint8_t window[MOBIUS_WINDOW];
    for (uint32_t number = 0; number < count; number++) {
        if (number % MOBIUS_WINDOW == 0) mobius_fill(number, window);
        facts[number] = (NumberFacts){.mobius = window[number % MOBIUS_WINDOW],
                                      .is_prime = number > 1,
                                      .collatz_steps = collatz_steps(number, facts)};
    }
    for (uint32_t prime = 2; prime * prime < count; prime++)
        for (uint32_t multiple = prime * prime; facts[prime].is_prime && multiple < count; multiple += prime)
            facts[multiple].is_prime = 0;
}
