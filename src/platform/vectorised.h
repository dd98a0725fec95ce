/* Code for the widest vector instructions that the processor has. */
#pragma once

/* This is how many floats the widest vector that may be used holds. The build lowers it to time or test a narrower
 * path. */
#if !defined(__x86_64__) || !defined(__linux__)
#undef NACCI_VECTOR_LIMIT
#define NACCI_VECTOR_LIMIT 4
#elif !defined(NACCI_VECTOR_LIMIT)
#define NACCI_VECTOR_LIMIT 16
#endif

/* Compiles a function for AVX-512 and for AVX2 as well, and picks one at run time. Elsewhere the same loops become
 * SSE2 or NEON. The results differ only by rounding. */
#if NACCI_VECTOR_LIMIT == 4
#define VECTORISED
#elif __GNUC__ < 12
#define VECTORISED __attribute__((target_clones("avx2", "default")))
#elif NACCI_VECTOR_LIMIT == 8
#define VECTORISED __attribute__((target_clones("arch=x86-64-v3", "default")))
#else
#define VECTORISED __attribute__((target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default")))
#endif
/* For the helpers of such a function, which would otherwise be compiled only the portable way. */
#define INLINED static inline __attribute__((always_inline))

/* Returns how many floats the widest vector that may be used on this processor holds: 16, 8 or 4. */
static inline int vector_width(void) {
#if NACCI_VECTOR_LIMIT > 8
    if (__builtin_cpu_supports("avx512f")) return 16;
#endif
#if NACCI_VECTOR_LIMIT > 4
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) return 8;
#endif
    return 4;
}
