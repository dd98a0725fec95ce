#include "sequence/mobius.h"

#include <pthread.h>
#include <stdbool.h>

enum { TABLE_LIMIT = 1 << 16, PRIME_COUNT = 6542 };

/* Written once, and constant from then on. */
static uint16_t primes[PRIME_COUNT];

static void find_primes(void) {
    bool composite[TABLE_LIMIT] = {false};
    for (uint32_t number = 2, count = 0; number < TABLE_LIMIT; number++) {
        if (composite[number]) continue;
        primes[count++] = (uint16_t)number;
        for (uint32_t multiple = number * number; multiple < TABLE_LIMIT; multiple += number)
            composite[multiple] = true;
    }
}

void mobius_prepare(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, find_primes);
}

static bool is_prime(uint64_t number) {
    for (int i = 0; i < PRIME_COUNT && (uint64_t)primes[i] * primes[i] <= number; i++)
        if (number % primes[i] == 0) return false;
    return true;
}

static uint64_t way_to_multiple(uint64_t first, uint64_t divisor) {
    uint64_t past = first % divisor;
    return past ? divisor - past : first ? 0 : divisor;
}

/* Each product gathers a number's small primes, negated, and falls to zero at a square. */
static void sieve_by(uint64_t prime, uint64_t first, int64_t *products) {
    uint64_t start = way_to_multiple(first, prime);
    if (start >= MOBIUS_WINDOW || (prime >= TABLE_LIMIT && !is_prime(prime))) return;
    for (uint64_t i = start; i < MOBIUS_WINDOW; i += prime) products[i] *= -(int64_t)prime;
    for (uint64_t i = way_to_multiple(first, prime * prime); i < MOBIUS_WINDOW; i += prime * prime) products[i] = 0;
}

void mobius_fill(uint64_t first, uint8_t values[MOBIUS_WINDOW]) {
    mobius_prepare();
    int64_t products[MOBIUS_WINDOW];
    for (int i = 0; i < MOBIUS_WINDOW; i++) products[i] = 1;
    products[0] = first > 0;
    uint64_t end = first + MOBIUS_WINDOW;
    for (int i = 0; i < PRIME_COUNT && (uint64_t)primes[i] * primes[i] < end; i++) sieve_by(primes[i], first, products);
    for (uint64_t odd = TABLE_LIMIT + 1; odd * odd < end; odd += 2) sieve_by(odd, first, products);
    for (int i = 0; i < MOBIUS_WINDOW; i++) {
        int64_t product = products[i], number = (int64_t)first + i;
        /* What is left over is one more prime, above the square root. */
        int odd_count = (product < 0) ^ ((product != number) & (product != -number));
        values[i] = (uint8_t)((product != 0) << odd_count);
    }
}
