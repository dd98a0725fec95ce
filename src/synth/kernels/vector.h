/* A vector of floats as wide as the instructions that this file is being compiled for. */
#pragma once

#include "synth/block.h"

#include <stdint.h>
#include <string.h>

#define FOUR_LANES(f, first, a) f((first), a), f((first) + 1, a), f((first) + 2, a), f((first) + 3, a)
#if defined(__AVX512F__)
#define WIDTH 16
#define EACH_LANE(f, a) FOUR_LANES(f, 0, a), FOUR_LANES(f, 4, a), FOUR_LANES(f, 8, a), FOUR_LANES(f, 12, a)
#elif defined(__AVX2__)
#define WIDTH 8
#define EACH_LANE(f, a) FOUR_LANES(f, 0, a), FOUR_LANES(f, 4, a)
#else
#define WIDTH 4
#define EACH_LANE(f, a) FOUR_LANES(f, 0, a)
#endif

/* An array of vectors stays in registers only if every loop over it is unrolled. */
#define UNROLLED _Pragma("GCC unroll 16")

typedef float Vector __attribute__((vector_size(WIDTH * sizeof(float))));
typedef int32_t SignedVector __attribute__((vector_size(sizeof(Vector))));
typedef uint32_t UnsignedVector __attribute__((vector_size(sizeof(Vector))));

#define PLUS(lane, number) ((lane) + (number))
#define ALWAYS(lane, value) (value)
#define LANE_NUMBERS ((Vector){EACH_LANE(PLUS, 0)})

INLINED Vector vector_of(float value) {
    return (Vector){EACH_LANE(ALWAYS, value)};
}

INLINED Vector vector_load(const float *from) {
    Vector vector;
    memcpy(&vector, from, sizeof vector);
    return vector;
}

INLINED void vector_store(float *to, Vector vector) {
    memcpy(to, &vector, sizeof vector);
}

/* These say which lane of two vectors goes to `lane`. Each is one instruction at every width. */
#define ZIP_FOURS(lane, half) ((lane) / 4 * 4 + (lane) % 4 / 2 + 2 * (half) + (lane) % 2 * WIDTH)
#define EVEN_RUNS(lane, run) ((lane) + (lane) / (run) % 2 * (WIDTH - (run)))
#define ODD_RUNS(lane, run) (EVEN_RUNS(lane, run) + (run))
#define SHUFFLE(first, second, f, a) __builtin_shufflevector(first, second, EACH_LANE(f, a))

#define SWAP_RUNS(rows, run)                                                                                           \
    UNROLLED for (int row = 0; row < WIDTH; row++) {                                                                   \
        if (row & (run)) continue;                                                                                     \
        Vector upper = (rows)[row], lower = (rows)[row + (run)];                                                       \
        (rows)[row] = SHUFFLE(upper, lower, EVEN_RUNS, run);                                                           \
        (rows)[row + (run)] = SHUFFLE(upper, lower, ODD_RUNS, run);                                                    \
    }

/* Transposes a square of WIDTH by WIDTH floats: first each square of four, and then the squares themselves. */
INLINED void vector_transpose(const float *from, int from_stride, float *to, int to_stride) {
    Vector rows[WIDTH];
    UNROLLED for (int row = 0; row < WIDTH; row += 4) {
        Vector four[4];
        UNROLLED for (int i = 0; i < 4; i++) four[i] = vector_load(from + (row + i) * from_stride);
        Vector low_even = SHUFFLE(four[0], four[2], ZIP_FOURS, 0), low_odd = SHUFFLE(four[1], four[3], ZIP_FOURS, 0);
        Vector high_even = SHUFFLE(four[0], four[2], ZIP_FOURS, 1), high_odd = SHUFFLE(four[1], four[3], ZIP_FOURS, 1);
        rows[row] = SHUFFLE(low_even, low_odd, ZIP_FOURS, 0);
        rows[row + 1] = SHUFFLE(low_even, low_odd, ZIP_FOURS, 1);
        rows[row + 2] = SHUFFLE(high_even, high_odd, ZIP_FOURS, 0);
        rows[row + 3] = SHUFFLE(high_even, high_odd, ZIP_FOURS, 1);
    }
#if WIDTH > 4
    SWAP_RUNS(rows, 4)
#endif
#if WIDTH > 8
    SWAP_RUNS(rows, 8)
#endif
    UNROLLED for (int row = 0; row < WIDTH; row++) vector_store(to + row * to_stride, rows[row]);
}
