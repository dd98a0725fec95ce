#include "base/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void *require(void *block) {
    if (block) return block;
    /* The log itself may need memory. */
    fputs("nacci: out of memory\n", stderr);
    exit(1);
}

void *memory_alloc(size_t bytes) {
    return require(calloc(1, bytes ? bytes : 1));
}

void *memory_resize(void *block, size_t bytes) {
    return require(realloc(block, bytes ? bytes : 1));
}

char *memory_copy_text(const char *text) {
    return require(strdup(text));
}

void *memory_alloc_aligned(size_t bytes) {
    enum { LINE = 64 };
    bytes = (bytes / LINE + 1) * LINE;
    return memset(require(aligned_alloc(LINE, bytes)), 0, bytes);
}
