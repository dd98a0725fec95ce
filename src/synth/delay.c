#include "synth/delay.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

Delay delay_create(size_t longest_frames) {
    size_t size = 1;
    while (size <= longest_frames) size *= 2;
    return (Delay){.samples = memory_alloc_aligned(size * sizeof(float)), .mask = size - 1};
}

void delay_destroy(Delay *delay) {
    free(delay->samples);
}

void delay_clear(Delay *delay) {
    memset(delay->samples, 0, (delay->mask + 1) * sizeof(float));
}
