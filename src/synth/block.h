/* The synth works in blocks of a fixed size. Knobs are read once a block and ramped across it. */
#pragma once

enum { BLOCK_FRAMES = 128 };

typedef struct {
    float left[BLOCK_FRAMES], right[BLOCK_FRAMES];
} StereoBlock;

/* Compiles a function twice, and picks the AVX2 one at run time where there is AVX2. Elsewhere the same loops become
 * SSE2 or NEON. No operation is fused or reordered, so all give the same samples. */
#if defined(__x86_64__) && defined(__linux__) && !defined(NACCI_PORTABLE)
#define VECTORISED __attribute__((target_clones("avx2", "default")))
#else
#define VECTORISED
#endif
/* For the helpers of such a function, which would otherwise be compiled only the portable way. */
#define INLINED static inline __attribute__((always_inline))
