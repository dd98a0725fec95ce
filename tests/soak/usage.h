/* What a soak measures. */
#pragma once

#include <stddef.h>

typedef struct {
    int gl_objects; /* of the current context and those that it shares with */
    size_t heap_bytes;
} Usage;

Usage usage_now(void);
void usage_print(Usage settled, Usage last);
