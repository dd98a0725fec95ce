/* Allocation that does not return NULL. Every size that users control is bounded before it gets here, so running out
 * means that the machine is in trouble, and the program ends with a message. */
#pragma once

#include <stddef.h>

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

/* The block is zeroed. Release it with free. */
__attribute__((returns_nonnull)) void *memory_alloc(size_t bytes);
__attribute__((returns_nonnull)) void *memory_resize(void *block, size_t bytes);
__attribute__((returns_nonnull)) char *memory_copy_text(const char *text);
/* As memory_alloc, on a cache line of its own and with every page already touched: for the audio thread. */
__attribute__((returns_nonnull)) void *memory_alloc_aligned(size_t bytes);
