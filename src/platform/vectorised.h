/* Code for the widest vector instructions that the processor has. */
#pragma once

/* Compiles a function for AVX-512 and for AVX2 as well, and picks one at run time. Elsewhere the same loops become
 * SSE2 or NEON. The results differ only by rounding. */
#if defined(__x86_64__) && defined(__linux__) && !defined(NACCI_PORTABLE)
#if __GNUC__ >= 12
#define VECTORISED __attribute__((target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default")))
#else
#define VECTORISED __attribute__((target_clones("avx2", "default")))
#endif
#else
#define VECTORISED
#endif
/* For the helpers of such a function, which would otherwise be compiled only the portable way. */
#define INLINED static inline __attribute__((always_inline))
